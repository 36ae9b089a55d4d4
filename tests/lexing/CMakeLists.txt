aubade_test(lexing features_test.cpp oracle_test.cpp scanner_test.cpp slow_paths_test.cpp)
target_link_libraries(lexing_test PRIVATE oracles)
target_include_directories(lexing_test PRIVATE ${PROJECT_SOURCE_DIR}/examples)
