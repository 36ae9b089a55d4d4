find_package(nlohmann_json REQUIRED)

aubade_test(cli files_test.cpp jobs_test.cpp parse_test.cpp query_test.cpp)
target_link_libraries(cli_test PRIVATE nlohmann_json::nlohmann_json)
add_dependencies(cli_test aubade_cli)
