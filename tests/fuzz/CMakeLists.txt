# One libFuzzer program for each way in. scripts/fuzz builds, seeds and runs them.
find_package(nlohmann_json REQUIRED)

add_library(fuzz_harness STATIC harness.cpp oracles.cpp)
target_include_directories(fuzz_harness PUBLIC ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(fuzz_harness PUBLIC AUBADE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(fuzz_harness PUBLIC aubade Boost::headers fmt::fmt)
target_link_options(fuzz_harness INTERFACE $<$<CXX_COMPILER_ID:Clang,AppleClang>:-fsanitize=fuzzer>)

foreach(target grammar pattern parse edit lexing query files extras lsp service)
  add_executable(${target}_fuzzer ${target}_fuzzer.cpp)
  target_link_libraries(${target}_fuzzer PRIVATE fuzz_harness)
endforeach()
target_sources(files_fuzzer PRIVATE ${PROJECT_SOURCE_DIR}/src/tools/common/edit_list.cpp)
target_link_libraries(files_fuzzer PRIVATE aubade::editing nlohmann_json::nlohmann_json)
target_link_libraries(extras_fuzzer PRIVATE aubade::mixfix aubade::spatial aubade::strategy)
target_link_libraries(lsp_fuzzer PRIVATE aubade::lsp)
target_link_libraries(service_fuzzer PRIVATE aubade::server)
