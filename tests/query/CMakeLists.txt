aubade_test(query formatter_test.cpp locals_test.cpp query_test.cpp random_test.cpp rewriter_test.cpp)
