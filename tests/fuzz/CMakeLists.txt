# One libFuzzer program for each way in. scripts/fuzz builds, seeds and runs them.
add_library(fuzz_harness STATIC harness.cpp)
target_include_directories(fuzz_harness PUBLIC ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(fuzz_harness PRIVATE AUBADE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(fuzz_harness PUBLIC aubade Boost::headers fmt::fmt)
target_link_options(fuzz_harness INTERFACE -fsanitize=fuzzer)

foreach(target grammar pattern parse edit lsp)
  add_executable(${target}_fuzzer ${target}_fuzzer.cpp)
  target_link_libraries(${target}_fuzzer PRIVATE fuzz_harness)
endforeach()
target_link_libraries(lsp_fuzzer PRIVATE aubade::lsp)
