# Defines PCRE2::8BIT: from the library's own CMake package, which old releases lack or get
# wrong, or else by a search that takes hints from pkg-config.
include(FindPackageHandleStandardArgs)

find_package(PCRE2 10.45 CONFIG QUIET COMPONENTS 8BIT)
if(PCRE2_FOUND AND TARGET PCRE2::8BIT)
  find_package_handle_standard_args(PCRE2 CONFIG_MODE)
  return()
endif()

if(NOT CMAKE_CROSSCOMPILING OR DEFINED ENV{PKG_CONFIG_LIBDIR})
  find_package(PkgConfig QUIET)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(PC_PCRE2 QUIET libpcre2-8)
  endif()
endif()
find_path(PCRE2_INCLUDE_DIR pcre2.h HINTS ${PC_PCRE2_INCLUDE_DIRS})
find_library(PCRE2_LIBRARY NAMES pcre2-8 pcre2-8-static pcre2-8d pcre2-8-staticd NAMES_PER_DIR
  HINTS ${PC_PCRE2_LIBRARY_DIRS})
mark_as_advanced(PCRE2_DIR PCRE2_INCLUDE_DIR PCRE2_LIBRARY)
find_package_handle_standard_args(PCRE2
  REQUIRED_VARS PCRE2_LIBRARY PCRE2_INCLUDE_DIR
  REASON_FAILURE_MESSAGE "On Debian, install libpcre2-dev.")

if(PCRE2_FOUND AND NOT TARGET PCRE2::8BIT)
  add_library(PCRE2::8BIT UNKNOWN IMPORTED)
  set_target_properties(PCRE2::8BIT PROPERTIES
    IMPORTED_LOCATION "${PCRE2_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${PCRE2_INCLUDE_DIR}")
  # On Windows the header expects a DLL unless it is told otherwise.
  if(WIN32 AND PCRE2_LIBRARY MATCHES "static[^/]*$|\\.a$" AND NOT PCRE2_LIBRARY MATCHES "\\.dll\\.a$")
    set_target_properties(PCRE2::8BIT PROPERTIES INTERFACE_COMPILE_DEFINITIONS PCRE2_STATIC)
  endif()
endif()
