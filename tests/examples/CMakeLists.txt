aubade_test(examples completion_test.cpp manual_test.cpp spoken_math_test.cpp tutor_test.cpp
  values_test.cpp)
target_include_directories(examples_test PRIVATE ${PROJECT_SOURCE_DIR}/grammars)
target_link_libraries(examples_test PRIVATE aubade::mixfix)
add_dependencies(examples_test calculator motive_completion spoken_math sql_completion tutor
  variant_ast)
