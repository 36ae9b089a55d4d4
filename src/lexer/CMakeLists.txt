target_sources(aubade PRIVATE
  backtracker.cpp byte_run.cpp char_set.cpp dfa.cpp lexeme.cpp lexer.cpp nfa.cpp pattern.cpp
  program.cpp regex.cpp regex_parser.cpp regex_reader.cpp sample.cpp)
