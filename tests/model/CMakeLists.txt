aubade_test(model command_test.cpp model_test.cpp)
add_dependencies(model_test aubade_cli)
