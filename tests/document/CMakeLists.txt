aubade_test(document document_test.cpp)
target_link_libraries(document_test PRIVATE oracles)
