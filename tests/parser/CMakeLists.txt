aubade_test(parser
  context_test.cpp layout_test.cpp modules_test.cpp parser_test.cpp precedence_test.cpp
  prefer_shift_test.cpp random_grammar_test.cpp stack_lane_test.cpp tree_test.cpp)
target_link_libraries(parser_test PRIVATE oracles)
find_program(AUBADE_BISON bison)
if(WIN32)
  set(AUBADE_BISON NOTFOUND) # The test runs it through a POSIX shell.
endif()
target_compile_definitions(parser_test PRIVATE AUBADE_BISON="${AUBADE_BISON}")
