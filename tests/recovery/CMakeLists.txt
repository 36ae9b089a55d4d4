aubade_test(recovery fixes_test.cpp lexical_test.cpp messages_test.cpp pairs_test.cpp recovery_test.cpp)
target_link_libraries(recovery_test PRIVATE oracles)
