# A project that has no C++ compiler.
cmake_minimum_required(VERSION 3.25)
project(c_consumer LANGUAGES C)

find_package(aubade 0.1 REQUIRED)
add_executable(from_c ../../../examples/from_c.c)
target_link_libraries(from_c PRIVATE aubade::aubade)
