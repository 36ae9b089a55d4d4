target_sources(aubade PRIVATE check.cpp generate.cpp generate_phrases.cpp inspect.cpp split_words.cpp)
target_sources(aubade PRIVATE corpus.cpp corpus_file.cpp diagram.cpp diff.cpp)
