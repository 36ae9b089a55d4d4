aubade_test(mixfix mixfix_test.cpp)
target_link_libraries(mixfix_test PRIVATE aubade::mixfix)
