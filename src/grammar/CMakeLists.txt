target_sources(aubade PRIVATE
  builder.cpp check.cpp draft.cpp report.cpp rule_checks.cpp terminals.cpp traits.cpp
  lowering/cheapest.cpp lowering/ebnf.cpp lowering/guards.cpp lowering/normal_form.cpp
  lowering/precedence.cpp lowering/symbol_graph.cpp)
