# What depends on the compiler. Other files name its flags by these variables, which are empty for a
# compiler that is not known here.
foreach(flags warnings errors no_shadow_warning no_optimisation light_optimisation no_vectors no_interposition)
  set(aubade_${flags} "")
endforeach()

if(MSVC) # And clang-cl.
  add_compile_options(/utf-8 /permissive- /bigobj /EHsc /Zc:__cplusplus)
  add_compile_definitions(_CRT_SECURE_NO_WARNINGS NOMINMAX)
  set(aubade_warnings /W4)
  set(aubade_errors /WX)
  set(aubade_no_optimisation /Od)
elseif(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  set(aubade_warnings -Wall -Wextra -Wpedantic -Wshadow -Wconversion)
  if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
    list(APPEND aubade_warnings -Wno-sign-conversion) # As GCC reads -Wconversion in C++.
  endif()
  set(aubade_errors -Werror)
  set(aubade_no_shadow_warning -Wno-shadow)
  set(aubade_no_optimisation -O0)
  set(aubade_light_optimisation -O1)
  set(aubade_no_vectors -fno-tree-vectorize)
  if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    set(aubade_no_interposition -fno-semantic-interposition)
  endif()
  if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    add_compile_options(-Wa,-mbig-obj)
  endif()
endif()

# Programs get the 8 MiB of stack that they have elsewhere, for grammars that nest to the limit.
if(MSVC)
  add_link_options(/STACK:8388608)
elseif(MINGW)
  add_link_options(-Wl,--stack,8388608)
endif()

# Before version 20, libc++ hides std::stop_token behind a flag, which users' code then needs too.
include(CheckCXXSourceCompiles)
check_cxx_source_compiles("#include <version>
  static_assert(_LIBCPP_VERSION < 200000, \"\");
  int main() {}" AUBADE_HAS_OLD_LIBCXX)
set(aubade_public_flags "")
if(AUBADE_HAS_OLD_LIBCXX)
  set(aubade_public_flags -fexperimental-library)
endif()
# What the C++ compiler links unasked, and a C compiler does not.
set(aubade_cxx_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER aubade_cxx_runtime INCLUDE REGEX "^((std)?c\\+\\+.*|m)$")
list(REMOVE_DUPLICATES aubade_cxx_runtime)
# Boost before 1.81 uses std::unary_function, which C++17 removed, unless it is told so.
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  add_compile_definitions(BOOST_NO_CXX98_FUNCTION_BASE=)
endif()

if(PROJECT_IS_TOP_LEVEL)
  add_compile_options(${aubade_warnings})
endif()
if(AUBADE_WARNINGS_AS_ERRORS)
  add_compile_options(${aubade_errors})
endif()
