aubade_test(print print_test.cpp)
