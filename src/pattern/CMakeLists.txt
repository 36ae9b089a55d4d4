target_sources(aubade PRIVATE
  backtracker.cpp char_set.cpp pattern.cpp pcre2_class.cpp pcre2_spelling.cpp
  regex.cpp regex_parser.cpp regex_reader.cpp
  sample_generator.cpp)
