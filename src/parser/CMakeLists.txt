target_sources(aubade PRIVATE
  arcs.cpp dynamic_reader.cpp history.cpp language.cpp lattice.cpp layout.cpp outcome.cpp parser.cpp push_parser.cpp
  reader.cpp syntax_error.cpp)
