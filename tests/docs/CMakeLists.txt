# A glob that is checked on every build would make every build look out of date, so the folder
# itself is watched instead: it changes when a page is added or removed.
file(GLOB pages ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs)

add_executable(gather_programs gather_programs.cpp)
target_link_libraries(gather_programs PRIVATE test_settings)
target_compile_options(gather_programs PRIVATE ${aubade_no_optimisation})
add_custom_command(OUTPUT programs.cpp
  COMMAND gather_programs programs.cpp ${pages} DEPENDS gather_programs ${pages} VERBATIM)

add_executable(docs_programs programs.cpp)
target_link_libraries(docs_programs PRIVATE aubade::lsp aubade::server aubade::strategy aubade::mixfix aubade::spatial)
target_compile_options(docs_programs PRIVATE ${aubade_no_optimisation})

aubade_test(docs docs_test.cpp internals_test.cpp)
add_dependencies(docs_test docs_programs aubade_cli aubade_examples)
