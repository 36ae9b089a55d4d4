target_sources(aubade PRIVATE automaton.cpp lalr_context.cpp steps.cpp)
