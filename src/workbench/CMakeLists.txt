target_sources(aubade PRIVATE check.cpp generate.cpp generate_phrases.cpp inspect.cpp)
