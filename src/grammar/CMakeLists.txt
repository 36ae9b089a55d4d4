target_sources(aubade PRIVATE
  builder.cpp check.cpp draft.cpp importing.cpp report.cpp rule_checks.cpp source.cpp terminals.cpp
  lark/literals.cpp lark/loader.cpp lark/modules.cpp lark/scanner.cpp lark/syntax.cpp lark/templates.cpp
  abnf/reader.cpp yacc/reader.cpp yacc/scanner.cpp)
add_subdirectory(lowering)
