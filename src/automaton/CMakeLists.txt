target_sources(aubade PRIVATE automaton.cpp steps.cpp)
