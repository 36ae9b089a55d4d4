find_package(nlohmann_json REQUIRED)

aubade_test(server server_test.cpp languages_test.cpp library_test.cpp load_test.cpp)
target_link_libraries(server_test PRIVATE aubade::server nlohmann_json::nlohmann_json Threads::Threads)
add_dependencies(server_test aubade_cli)
