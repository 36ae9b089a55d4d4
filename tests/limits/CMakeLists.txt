aubade_test(limits limits_test.cpp)
