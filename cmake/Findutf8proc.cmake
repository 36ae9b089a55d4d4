# Defines utf8proc::utf8proc: from the library's own CMake package, which old releases lack or get
# wrong, or else by a search that takes hints from pkg-config.
include(FindPackageHandleStandardArgs)

find_package(utf8proc CONFIG QUIET)
if(utf8proc_FOUND AND TARGET utf8proc::utf8proc)
  find_package_handle_standard_args(utf8proc CONFIG_MODE)
  return()
endif()

if(NOT CMAKE_CROSSCOMPILING OR DEFINED ENV{PKG_CONFIG_LIBDIR})
  find_package(PkgConfig QUIET)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(PC_utf8proc QUIET libutf8proc)
  endif()
endif()
find_path(utf8proc_INCLUDE_DIR utf8proc.h HINTS ${PC_utf8proc_INCLUDE_DIRS})
find_library(utf8proc_LIBRARY NAMES utf8proc utf8proc_static NAMES_PER_DIR
  HINTS ${PC_utf8proc_LIBRARY_DIRS})
mark_as_advanced(utf8proc_DIR utf8proc_INCLUDE_DIR utf8proc_LIBRARY)
find_package_handle_standard_args(utf8proc
  REQUIRED_VARS utf8proc_LIBRARY utf8proc_INCLUDE_DIR
  REASON_FAILURE_MESSAGE "On Debian, install libutf8proc-dev.")

if(utf8proc_FOUND AND NOT TARGET utf8proc::utf8proc)
  add_library(utf8proc::utf8proc UNKNOWN IMPORTED)
  set_target_properties(utf8proc::utf8proc PROPERTIES
    IMPORTED_LOCATION "${utf8proc_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${utf8proc_INCLUDE_DIR}")
  # On Windows the header expects a DLL unless it is told otherwise.
  if(WIN32 AND utf8proc_LIBRARY MATCHES "static[^/]*$|\\.a$" AND NOT utf8proc_LIBRARY MATCHES "\\.dll\\.a$")
    set_target_properties(utf8proc::utf8proc PROPERTIES INTERFACE_COMPILE_DEFINITIONS UTF8PROC_STATIC)
  endif()
endif()
