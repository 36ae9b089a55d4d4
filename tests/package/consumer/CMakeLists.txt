cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

set(CMAKE_MODULE_PATH our/own)
function(expect_refusal reason)
  find_package(aubade QUIET ${ARGN})
  if(aubade_FOUND OR NOT aubade_NOT_FOUND_MESSAGE MATCHES "${reason}")
    message(FATAL_ERROR "Expected '${reason}', and not '${aubade_NOT_FOUND_MESSAGE}'")
  endif()
endfunction()
expect_refusal("no component 'sever'" COMPONENTS lsp sever)

find_package(aubade 0.1 REQUIRED COMPONENTS lsp server strategy mixfix spatial OPTIONAL_COMPONENTS other)
if(NOT CMAKE_MODULE_PATH STREQUAL "our/own" OR NOT aubade_lsp_FOUND OR aubade_other_FOUND)
  message(FATAL_ERROR "The package has left wrong values in our variables")
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE
  aubade::aubade aubade::lsp aubade::server aubade::strategy aubade::mixfix aubade::spatial)
configure_file(${aubade_GRAMMARS_DIR}/json.lark json.lark COPYONLY)
