target_sources(aubade PRIVATE dynamic_reader.cpp history.cpp lattice.cpp layout.cpp reader.cpp)
