target_sources(aubade PRIVATE
  arcs.cpp driver.cpp outcome.cpp parser.cpp push_parser.cpp stack_lane.cpp)
