add_executable(c_test c_test.c)
set_target_properties(c_test PROPERTIES C_STANDARD 99 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF)
target_link_libraries(c_test PRIVATE aubade Threads::Threads)
target_compile_definitions(c_test PRIVATE AUBADE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(c_test PRIVATE ${aubade_no_optimisation}
  "$<$<C_COMPILER_ID:GNU,Clang,AppleClang>:-pedantic-errors;-Wstrict-prototypes>")
add_test(NAME c COMMAND c_test)
set_tests_properties(c PROPERTIES LABELS c)
