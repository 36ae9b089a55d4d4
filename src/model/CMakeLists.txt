target_sources(aubade PRIVATE learner.cpp model.cpp model_file.cpp ngrams.cpp)
