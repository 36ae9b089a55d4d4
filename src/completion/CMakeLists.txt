target_sources(aubade PRIVATE candidates.cpp completion.cpp contexts.cpp cursor.cpp)
