target_sources(aubade PRIVATE language.cpp)
