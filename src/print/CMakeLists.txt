target_sources(aubade PRIVATE escape.cpp forest.cpp print.cpp writer.cpp)
