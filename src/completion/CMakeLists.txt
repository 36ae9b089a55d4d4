target_sources(aubade PRIVATE
  candidates.cpp check_names.cpp completion.cpp contexts.cpp cursor.cpp finish.cpp keywords.cpp
  names.cpp slot.cpp trail.cpp)
