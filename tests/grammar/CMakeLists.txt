aubade_test(grammar builder_test.cpp lark_lalr_test.cpp lark_test.cpp mistakes_test.cpp)
target_link_libraries(grammar_test PRIVATE oracles)
