find_package(nlohmann_json REQUIRED)

aubade_test(server server_test.cpp load_test.cpp)
target_link_libraries(server_test PRIVATE nlohmann_json::nlohmann_json Threads::Threads)
add_dependencies(server_test aubade_cli)
