target_sources(aubade PRIVATE
  language.cpp outcome.cpp parser.cpp push_parser.cpp reader.cpp syntax_error.cpp)
