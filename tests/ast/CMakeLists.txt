aubade_test(ast ast_test.cpp random_shapes_test.cpp)
add_dependencies(ast_test calculator variant_ast)
