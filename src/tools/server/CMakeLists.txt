find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
# Its flags matter: they must be those that the library was compiled with.
pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)

set(playground ${CMAKE_CURRENT_SOURCE_DIR}/playground)
# The folder is watched, as a glob that is checked on every build makes each look out of date.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${playground})
file(GLOB playground_files RELATIVE ${playground} ${playground}/*)
list(FILTER playground_files EXCLUDE REGEX "(^|/)\\.")
list(TRANSFORM playground_files PREPEND ${playground}/ OUTPUT_VARIABLE playground_paths)
add_custom_command(OUTPUT playground_files.cpp
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${playground} "-DFILES=${playground_files}"
    -DOUTPUT=playground_files.cpp -P ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
  DEPENDS embed.cmake ${playground_paths}
  VERBATIM)

add_library(aubade_server OBJECT
  fields.cpp grammars.cpp http.cpp policy.cpp service.cpp playground_files.cpp)
aubade_unite_folders(aubade_server)
target_include_directories(aubade_server PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(aubade_server PRIVATE
  aubade::aubade fmt::fmt nlohmann_json::nlohmann_json PkgConfig::httplib Threads::Threads)
target_link_libraries(aubade_cli PRIVATE aubade_server)
