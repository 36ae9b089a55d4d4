aubade_test(ast handles_test.cpp ast_test.cpp random_shapes_test.cpp)
add_dependencies(ast_test calculator variant_ast)
