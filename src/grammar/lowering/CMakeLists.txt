target_sources(aubade PRIVATE ebnf.cpp normal_form.cpp precedence.cpp symbol_graph.cpp)
