aubade_test(ast ast_test.cpp)
add_dependencies(ast_test calculator variant_ast)
