find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

add_executable(aubade_cli
  check.cpp command_line.cpp complete.cpp diagram.cpp edits.cpp generate.cpp jobs.cpp
  language_files.cpp learn.cpp lsp.cpp main.cpp parse.cpp progress.cpp serve.cpp test.cpp watched_files.cpp
  ../common/edit_list.cpp ../common/grammar_options.cpp ../common/limit_options.cpp ../common/stats.cpp)
set_target_properties(aubade_cli PROPERTIES OUTPUT_NAME aubade)
target_include_directories(aubade_cli PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(aubade_cli PRIVATE
  aubade::editing aubade::lsp aubade::server CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
# It runs once, for microseconds, and optimising CLI11 takes longer than the rest of the folder.
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS "${aubade_no_optimisation}")
aubade_unite_folders(aubade_cli)

# The program finds the shipped grammars by a path from its own directory.
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/grammars ${PROJECT_BINARY_DIR}/shipped-grammars SYMBOLIC)
file(RELATIVE_PATH installed_grammars
  ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/aubade/grammars)
target_compile_definitions(aubade_cli PRIVATE
  AUBADE_VERSION="${PROJECT_VERSION}"
  AUBADE_BUILT_GRAMMARS="../shipped-grammars"
  AUBADE_INSTALLED_GRAMMARS="${installed_grammars}")

if(AUBADE_INSTALL)
  install(TARGETS aubade_cli)
endif()
