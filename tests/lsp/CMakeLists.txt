find_package(nlohmann_json REQUIRED)

aubade_test(lsp hooks_test.cpp menu_test.cpp queries_test.cpp server_test.cpp)
target_link_libraries(lsp_test PRIVATE aubade::lsp nlohmann_json::nlohmann_json)
add_dependencies(lsp_test aubade_cli recipe_server)

# Runs a script in a real editor, which finds the command on its path.
function(editor_test name program)
  if(NOT program)
    message(WARNING "Its editor was not found, so the test ${name} is left out")
    return()
  endif()
  add_test(NAME ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} COMMAND ${program} ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS lsp TIMEOUT 120
    ENVIRONMENT "XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR};XDG_STATE_HOME=${CMAKE_CURRENT_BINARY_DIR}"
    ENVIRONMENT_MODIFICATION PATH=path_list_prepend:${CMAKE_RUNTIME_OUTPUT_DIRECTORY}
    SKIP_RETURN_CODE 77)
endfunction()

find_program(AUBADE_NEOVIM nvim)
editor_test(lsp_neovim ${AUBADE_NEOVIM}
  --headless --clean -n -c "luafile tests/lsp/neovim_test.lua" -c cquit)
find_program(AUBADE_EMACS emacs)
editor_test(lsp_emacs ${AUBADE_EMACS} --batch --load tests/lsp/emacs_test.el)
