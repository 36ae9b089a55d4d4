target_sources(aubade PRIVATE diagnostic.cpp display.cpp spelling.cpp text.cpp)
