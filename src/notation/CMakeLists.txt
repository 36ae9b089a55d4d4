target_sources(aubade PRIVATE
  importing.cpp longest_match.cpp source.cpp terminals_file.cpp token_rules.cpp abnf/loader.cpp
  abnf/reader.cpp antlr/linking.cpp antlr/loader.cpp antlr/patterns.cpp antlr/scanner.cpp
  antlr/syntax.cpp antlr/tokens.cpp
  lark/dialect.cpp lark/expressions.cpp lark/literals.cpp lark/loader.cpp
  lark/modules.cpp lark/scanner.cpp lark/syntax.cpp lark/templates.cpp lark/word_reader.cpp
  yacc/aliases.cpp yacc/reader.cpp yacc/scanner.cpp yacc/syntax.cpp)
