cmake_minimum_required(VERSION 3.25)
project(aubade VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror)

find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(range-v3 REQUIRED)
find_package(Threads REQUIRED)

add_library(aubade)
target_compile_features(aubade PUBLIC cxx_std_20)
target_include_directories(aubade PUBLIC include PRIVATE src)
target_link_libraries(aubade PRIVATE Boost::headers fmt::fmt pcre2-8 utf8proc Threads::Threads)
add_subdirectory(src)

enable_testing()
add_subdirectory(tests)
