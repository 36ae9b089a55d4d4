target_sources(aubade PRIVATE compiled_grammar.cpp tables.cpp)
