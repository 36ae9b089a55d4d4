target_sources(aubade PRIVATE check.cpp check_conflicts.cpp check_terminals.cpp inspect.cpp split_words.cpp stated_tree.cpp)
target_sources(aubade PRIVATE ambiguity_list.cpp ambiguity_search.cpp contrast.cpp nestings.cpp)
target_sources(aubade PRIVATE generate.cpp generate_phrases.cpp sentence_parser.cpp)
target_sources(aubade PRIVATE corpus.cpp corpus_file.cpp diagram.cpp diff.cpp)
