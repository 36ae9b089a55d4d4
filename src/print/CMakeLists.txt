target_sources(aubade PRIVATE escape.cpp print.cpp writer.cpp)
