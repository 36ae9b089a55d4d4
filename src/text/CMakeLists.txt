target_sources(aubade PRIVATE
  diagnostic.cpp display.cpp encoding.cpp letter_case.cpp spelling.cpp text.cpp)
