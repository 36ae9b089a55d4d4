aubade_test(grammar builder_test.cpp lark_test.cpp mistakes_test.cpp)
