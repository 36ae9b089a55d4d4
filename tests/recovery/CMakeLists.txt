aubade_test(recovery recovery_test.cpp)
target_link_libraries(recovery_test PRIVATE oracles)
