aubade_test(import import_test.cpp options_test.cpp)
add_dependencies(import_test aubade_cli)
