find_package(GTest REQUIRED)

# aubade_test(AREA SOURCE...): one test program for an area, which is also its ctest label.
function(aubade_test area)
  add_executable(${area}_test ${ARGN})
  target_include_directories(${area}_test PRIVATE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${area}_test PRIVATE aubade Boost::headers fmt::fmt GTest::gmock_main)
  target_compile_definitions(${area}_test PRIVATE AUBADE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  add_test(NAME ${area} COMMAND ${area}_test)
  set_tests_properties(${area} PROPERTIES LABELS ${area})
endfunction()

add_subdirectory(text)
add_subdirectory(grammar)
add_subdirectory(lexer)
