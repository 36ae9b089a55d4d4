target_sources(aubade PRIVATE
  error_site.cpp fault.cpp likelihood.cpp mender.cpp race.cpp scene.cpp skip.cpp syntax_error.cpp
  wording.cpp strategies/burke_fisher.cpp strategies/close_token.cpp strategies/indentation.cpp
  strategies/insertion.cpp)
