aubade_test(import antlr_test.cpp convert_test.cpp import_test.cpp options_test.cpp)
add_dependencies(import_test aubade_cli)
