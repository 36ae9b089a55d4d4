target_sources(aubade PRIVATE completion.cpp escape.cpp forest.cpp print.cpp writer.cpp)
