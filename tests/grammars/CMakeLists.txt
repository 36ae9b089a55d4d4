aubade_test(grammars shipped_test.cpp)
target_include_directories(grammars_test PRIVATE ${PROJECT_SOURCE_DIR}/grammars)
