aubade_test(text text_test.cpp)
