aubade_test(forest forest_test.cpp lattice_test.cpp)
target_link_libraries(forest_test PRIVATE oracles)
