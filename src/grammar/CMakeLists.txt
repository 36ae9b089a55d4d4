target_sources(aubade PRIVATE
  brackets.cpp builder.cpp check.cpp draft.cpp lark_order.cpp levels.cpp report.cpp rule_checks.cpp
  signature.cpp terminals.cpp traits.cpp lowering/bnf.cpp lowering/cheapest.cpp
  lowering/conflicts.cpp lowering/ebnf.cpp lowering/first_sets.cpp lowering/guards.cpp
  lowering/lalr.cpp lowering/lalr_contexts.cpp lowering/next_token.cpp lowering/normal_form.cpp
  lowering/operator_forms.cpp lowering/precedence.cpp lowering/prefer_shift.cpp
  lowering/symbol_graph.cpp lowering/write_out.cpp)
