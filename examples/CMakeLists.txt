add_custom_target(aubade_examples)

# aubade_example(NAME [LIBRARY...]): the program NAME, from NAME.cpp.
function(aubade_example name)
  add_executable(${name} ${name}.cpp)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/grammars)
  target_link_libraries(${name} PRIVATE aubade::aubade ${ARGN})
  add_dependencies(aubade_examples ${name})
endfunction()

aubade_example(first_program)
aubade_example(motive_query)
aubade_example(calculator)
aubade_example(variant_ast)
aubade_example(custom_recovery)
aubade_example(motive_completion)
aubade_example(sql_completion)
target_compile_definitions(sql_completion PRIVATE SQL_GRAMMAR="${PROJECT_SOURCE_DIR}/grammars/sql.lark")
aubade_example(recipe_server aubade::lsp)
