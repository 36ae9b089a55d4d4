target_sources(aubade PRIVATE
  importing.cpp source.cpp abnf/reader.cpp lark/literals.cpp lark/loader.cpp lark/modules.cpp
  lark/scanner.cpp lark/syntax.cpp lark/templates.cpp yacc/reader.cpp yacc/scanner.cpp)
