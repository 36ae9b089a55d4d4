find_package(nlohmann_json REQUIRED)

aubade_library(lsp
  answers.cpp buffer.cpp highlighting.cpp menu.cpp message.cpp serve.cpp server.cpp structure.cpp)
target_link_libraries(aubade_lsp PRIVATE aubade::editing Threads::Threads $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
aubade_unite_folders(aubade_lsp)
