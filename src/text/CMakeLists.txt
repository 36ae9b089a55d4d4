target_sources(aubade PRIVATE diagnostic.cpp display.cpp letter_case.cpp spelling.cpp text.cpp)
