aubade_test(recovery messages_test.cpp recovery_test.cpp)
target_link_libraries(recovery_test PRIVATE oracles)
