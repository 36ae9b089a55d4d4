target_sources(aubade PRIVATE
  builder.cpp check.cpp draft.cpp report.cpp rule_checks.cpp terminals.cpp
  lark/literals.cpp lark/loader.cpp lark/modules.cpp lark/templates.cpp lark/scanner.cpp lark/syntax.cpp)
add_subdirectory(lowering)
target_sources(aubade PRIVATE importing.cpp abnf/reader.cpp yacc/reader.cpp yacc/scanner.cpp)
