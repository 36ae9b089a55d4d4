aubade_test(spatial grammar_test.cpp mathematics_test.cpp random_test.cpp)
target_link_libraries(spatial_test PRIVATE aubade::spatial)
add_dependencies(spatial_test handwritten_math)
