aubade_test(strategy paper_test.cpp strategy_test.cpp)
target_link_libraries(strategy_test PRIVATE aubade::strategy)
