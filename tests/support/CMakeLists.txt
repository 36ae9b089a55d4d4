find_package(nlohmann_json REQUIRED)

# Slow, obvious answers to test against.
add_library(oracles STATIC bison_tables.cpp guarded_grammar.cpp pitfalls.cpp random_edits.cpp small_grammar.cpp)
target_link_libraries(oracles PRIVATE test_settings nlohmann_json::nlohmann_json)
set_source_files_properties(pitfalls.cpp random_edits.cpp PROPERTIES COMPILE_OPTIONS "${aubade_no_optimisation}")
