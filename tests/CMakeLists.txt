find_package(GTest REQUIRED)

# What every test program is compiled with.
add_library(test_settings INTERFACE)
target_include_directories(test_settings INTERFACE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(test_settings INTERFACE aubade Boost::headers fmt::fmt GTest::gmock_main)
target_compile_definitions(test_settings INTERFACE
  AUBADE_SOURCE_DIR="${PROJECT_SOURCE_DIR}" AUBADE_BIN_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")

# Most tests take far longer to compile than to run, so they are not optimised and they share one
# precompiled copy of the test framework's headers.
file(CONFIGURE OUTPUT test_headers.cpp CONTENT "")
add_library(test_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/test_headers.cpp)
target_link_libraries(test_headers PRIVATE test_settings)
target_compile_options(test_headers PRIVATE -O0)
target_precompile_headers(test_headers PRIVATE <gmock/gmock.h> <gtest/gtest.h>)

# aubade_test(AREA [OPTIMIZE] SOURCE...): one test program for an area, which is also its ctest
# label. OPTIMIZE is for tests that do heavy work of their own, such as a brute-force oracle.
function(aubade_test area)
  cmake_parse_arguments(PARSE_ARGV 1 test OPTIMIZE "" "")
  add_executable(${area}_test ${test_UNPARSED_ARGUMENTS})
  target_link_libraries(${area}_test PRIVATE test_settings)
  if(test_OPTIMIZE)
    target_compile_options(${area}_test PRIVATE -O1)
  else()
    target_compile_options(${area}_test PRIVATE -O0)
    target_precompile_headers(${area}_test REUSE_FROM test_headers)
  endif()
  add_test(NAME ${area} COMMAND ${area}_test)
  set_tests_properties(${area} PROPERTIES LABELS ${area})
endfunction()

add_subdirectory(text)
add_subdirectory(grammar)
add_subdirectory(lexer)
add_subdirectory(support)
add_subdirectory(parser)
add_subdirectory(print)
add_subdirectory(ast)
add_subdirectory(grammars)
add_subdirectory(import)
add_subdirectory(examples)
add_subdirectory(cli)
add_subdirectory(workbench_corpus)
add_subdirectory(package)
add_subdirectory(docs)
add_subdirectory(forest)
add_subdirectory(workbench_check)
add_subdirectory(recovery)
add_subdirectory(completion)
add_subdirectory(document)
add_subdirectory(server)
add_subdirectory(lsp)
