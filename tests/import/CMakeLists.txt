aubade_test(import import_test.cpp)
