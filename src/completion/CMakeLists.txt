target_sources(aubade PRIVATE candidates.cpp completion.cpp contexts.cpp cursor.cpp finish.cpp
                              keywords.cpp slot.cpp)
