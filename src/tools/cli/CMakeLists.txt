find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

add_executable(aubade_cli
  check.cpp command_line.cpp complete.cpp convert.cpp diagram.cpp edits.cpp format.cpp generate.cpp
  jobs.cpp learn.cpp lsp.cpp main.cpp manual.cpp matches.cpp new_text.cpp parse.cpp progress.cpp
  query.cpp shell_completion.cpp test.cpp watched_files.cpp
  ../common/edit_list.cpp ../common/grammar_options.cpp ../common/limit_options.cpp ../common/stats.cpp)
set_target_properties(aubade_cli PROPERTIES OUTPUT_NAME aubade)
target_include_directories(aubade_cli PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(aubade_cli PRIVATE
  aubade::editing aubade::lsp Boost::headers Threads::Threads CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
if(TARGET aubade::server)
  target_sources(aubade_cli PRIVATE language_files.cpp serve.cpp)
  target_compile_definitions(aubade_cli PRIVATE AUBADE_HAS_SERVER)
  if(aubade_is_shared) # The other commands should not wait for one more library to load.
    target_link_libraries(aubade_cli PRIVATE $<TARGET_OBJECTS:aubade_server>)
    add_dependencies(aubade_cli aubade_server)
  else()
    target_link_libraries(aubade_cli PRIVATE aubade::server)
  endif()
endif()
# It runs once, for microseconds, and optimising CLI11 takes longer than the rest of the folder.
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS "${aubade_no_optimisation}")
aubade_unite_folders(aubade_cli)

# The program finds the shipped grammars by a path from its own directory.
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/grammars ${PROJECT_BINARY_DIR}/shipped-grammars RESULT refusal SYMBOLIC)
if(refusal) # Windows keeps links from most users.
  file(COPY ${PROJECT_SOURCE_DIR}/grammars/ DESTINATION ${PROJECT_BINARY_DIR}/shipped-grammars)
endif()
file(RELATIVE_PATH installed_grammars
  ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/aubade/grammars)
target_compile_definitions(aubade_cli PRIVATE
  AUBADE_VERSION="${PROJECT_VERSION}"
  AUBADE_BUILT_GRAMMARS="../shipped-grammars"
  AUBADE_INSTALLED_GRAMMARS="${installed_grammars}")

if(NOT AUBADE_INSTALL)
  return()
endif()
install(TARGETS aubade_cli)
if(aubade_is_shared)
  aubade_find_libraries_from(aubade_cli ${CMAKE_INSTALL_FULL_BINDIR})
endif()

# The program writes its own manual page and completions, if it can run here.
if(NOT WIN32 AND (NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR))
  add_custom_command(TARGET aubade_cli POST_BUILD
    COMMAND aubade_cli --manual > aubade.1
    COMMAND aubade_cli --completions bash > aubade.bash
    COMMAND aubade_cli --completions zsh > _aubade
    COMMAND aubade_cli --completions fish > aubade.fish
    BYPRODUCTS aubade.1 aubade.bash _aubade aubade.fish)
  set(here ${CMAKE_CURRENT_BINARY_DIR})
  install(FILES ${here}/aubade.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${here}/aubade.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME aubade)
  install(FILES ${here}/_aubade DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)
  install(FILES ${here}/aubade.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
endif()
