aubade_test(names file_test.cpp names_test.cpp)
add_dependencies(names_test aubade_cli)
