find_package(nlohmann_json REQUIRED)

aubade_test(lsp menu_test.cpp server_test.cpp)
target_link_libraries(lsp_test PRIVATE aubade::lsp nlohmann_json::nlohmann_json)
add_dependencies(lsp_test aubade_cli recipe_server)

find_program(AUBADE_NEOVIM nvim)
if(NOT AUBADE_NEOVIM)
  message(WARNING "Neovim was not found, so the test lsp_neovim is left out")
  return()
endif()
add_test(NAME lsp_neovim WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  COMMAND ${AUBADE_NEOVIM} --headless --clean -n -c "luafile tests/lsp/neovim_test.lua" -c cquit)
set_tests_properties(lsp_neovim PROPERTIES LABELS lsp TIMEOUT 120
  ENVIRONMENT "XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR};XDG_STATE_HOME=${CMAKE_CURRENT_BINARY_DIR}"
  ENVIRONMENT_MODIFICATION PATH=path_list_prepend:${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
