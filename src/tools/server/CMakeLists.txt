find_package(nlohmann_json REQUIRED)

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

aubade_library(server
  fields.cpp http.cpp languages.cpp listener.cpp offsets.cpp policy.cpp served.cpp server.cpp
  service.cpp target.cpp playground_files.cpp)
target_link_libraries(aubade_server PRIVATE
  aubade::editing Threads::Threads $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
if(WIN32)
  target_link_libraries(aubade_server PRIVATE ws2_32 mswsock)
endif()
# This keeps Beast and Asio in a file of their own, and quick to compile.
set_source_files_properties(http.cpp PROPERTIES COMPILE_OPTIONS "${aubade_light_optimisation}")
aubade_unite_folders(aubade_server)
