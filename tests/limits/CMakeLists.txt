aubade_test(limits depth_test.cpp limits_test.cpp tables_test.cpp)
target_link_libraries(limits_test PRIVATE Threads::Threads)
