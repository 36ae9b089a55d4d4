target_sources(aubade PRIVATE dynamic.cpp history.cpp indentation.cpp lattice.cpp token_source.cpp)
