aubade_test(lexer lexer_test.cpp pattern_test.cpp random_test.cpp)
target_link_libraries(lexer_test PRIVATE PCRE2::8BIT Threads::Threads)
