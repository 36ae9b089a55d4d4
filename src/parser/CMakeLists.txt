target_sources(aubade PRIVATE arcs.cpp outcome.cpp parser.cpp push_parser.cpp)
