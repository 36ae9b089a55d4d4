aubade_test(document callbacks_test.cpp changes_test.cpp completion_test.cpp document_test.cpp)
target_link_libraries(document_test PRIVATE oracles)
