find_package(nlohmann_json REQUIRED)

aubade_library(lsp
  answers.cpp buffer.cpp capabilities.cpp file_watcher.cpp highlighting.cpp inbox.cpp language.cpp
  menu.cpp message.cpp navigation.cpp protocol.cpp question.cpp rpc.cpp serve.cpp server.cpp
  session.cpp structure.cpp workspace.cpp)
target_link_libraries(aubade_lsp PRIVATE aubade::editing Threads::Threads $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
aubade_unite_folders(aubade_lsp)
