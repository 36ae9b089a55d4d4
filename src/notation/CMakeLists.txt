target_sources(aubade PRIVATE
  importing.cpp source.cpp abnf/reader.cpp lark/literals.cpp lark/loader.cpp lark/modules.cpp
  lark/scanner.cpp lark/syntax.cpp lark/templates.cpp yacc/reader.cpp yacc/scanner.cpp)
target_sources(aubade PRIVATE
  longest_match.cpp terminals_file.cpp token_rules.cpp abnf/loader.cpp yacc/aliases.cpp
  yacc/syntax.cpp)
