target_sources(aubade PRIVATE cheapest.cpp ebnf.cpp normal_form.cpp precedence.cpp symbol_graph.cpp)
