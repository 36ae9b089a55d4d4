target_sources(aubade PRIVATE
  backtracker.cpp char_set.cpp pattern.cpp regex.cpp regex_parser.cpp regex_reader.cpp
  sample_generator.cpp)
