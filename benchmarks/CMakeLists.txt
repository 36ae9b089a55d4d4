find_package(benchmark REQUIRED)

add_executable(aubade_benchmarks mixfix.cpp server.cpp spatial.cpp values.cpp workloads.cpp)
target_include_directories(aubade_benchmarks PRIVATE ${PROJECT_SOURCE_DIR}/grammars)
target_compile_definitions(aubade_benchmarks PRIVATE AUBADE_GRAMMARS="${PROJECT_SOURCE_DIR}/grammars")
target_link_libraries(aubade_benchmarks PRIVATE aubade::mixfix aubade::server fmt::fmt aubade::spatial benchmark::benchmark_main)

add_executable(aubade_search search.cpp)
target_compile_definitions(aubade_search PRIVATE AUBADE_GRAMMARS="${PROJECT_SOURCE_DIR}/grammars")
target_link_libraries(aubade_search PRIVATE aubade::aubade fmt::fmt)
add_dependencies(aubade_benchmarks aubade_search)

add_executable(aubade_renaming renaming.cpp)
target_compile_definitions(aubade_renaming PRIVATE AUBADE_GRAMMARS="${PROJECT_SOURCE_DIR}/grammars")
target_link_libraries(aubade_renaming PRIVATE aubade::aubade)
