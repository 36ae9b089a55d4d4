find_package(nlohmann_json REQUIRED)

# What the language server, the HTTP server and the command line share. It has no public header.
aubade_library(editing json_places.cpp names_file.cpp token_classes.cpp
  ../common/console.cpp ../common/inputs.cpp ../common/system.cpp ../common/views.cpp)
target_link_libraries(aubade_editing PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
aubade_unite_folders(aubade_editing)
