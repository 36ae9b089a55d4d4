aubade_test(ast handles_test.cpp ast_test.cpp random_shapes_test.cpp)
