# Shared libraries. The linker, and not a macro in each header, says what they export: names in
# `aubade`, the C functions `aubade_*` and nothing else. Those that are no interface, but that the
# optional libraries, the command and inline code call, get the symbol version AUBADE_PRIVATE, as in
# glibc and Qt.
set(aubade_is_shared ${BUILD_SHARED_LIBS})
if(BUILD_SHARED_LIBS AND (WIN32 OR CYGWIN))
  message(STATUS "Aubade's libraries are static on Windows, as a DLL needs marks in its headers")
  set(aubade_is_shared OFF)
endif()
if(NOT aubade_is_shared)
  return()
endif()

# Until 1.0, each minor release has an interface of its own.
set(aubade_soversion ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

# aubade_symbols(OUT NAMESPACE...): patterns for all that the namespaces hold, in the Itanium ABI's
# spelling: functions and data, qualified members, type information and tables, local statics,
# their guards, thread-local data and thunks.
function(aubade_symbols out)
  set(patterns "")
  foreach(namespace IN LISTS ARGN)
    foreach(kind N "N[KRO]" "NK[RO]" "T[ISTV]N" ZN ZNK GVN GVZN GVZNK "T[HW]N" "T[hv]*_N" "T[hv]*_NK")
      list(APPEND patterns "_Z${kind}${namespace}*")
    endforeach()
  endforeach()
  set(${out} "${patterns}" PARENT_SCOPE)
endfunction()

set(aubade_exports ${PROJECT_BINARY_DIR}/aubade.exports)
block()
  aubade_symbols(public 6aubade)
  list(APPEND public "aubade_*")
  if(APPLE) # Its linker has no symbol versions.
    list(JOIN public "\n_" public)
    file(CONFIGURE OUTPUT ${aubade_exports} CONTENT "_${public}\n")
  else()
    aubade_symbols(private 6aubade6detail 6aubade3cli 6aubade5c_api
      6aubade6mixfix6detail 6aubade7spatial6detail 6aubade8strategy6detail)
    list(JOIN public ";\n  " public)
    list(JOIN private ";\n  " private)
    # Of two patterns that match, the later counts.
    file(CONFIGURE OUTPUT ${aubade_exports} CONTENT
      "AUBADE_${aubade_soversion} {\nglobal:\n  ${public};\nlocal:\n  *;\n};\nAUBADE_PRIVATE {\nglobal:\n  ${private};\n};\n")
  endif()
endblock()

# aubade_find_libraries_from(TARGET FOLDER): installed in FOLDER, the target finds the libraries
# by a relative path, so the installation can be moved. A packager's own setting goes first.
function(aubade_find_libraries_from target folder)
  if(DEFINED CMAKE_INSTALL_RPATH)
    return()
  endif()
  file(RELATIVE_PATH path ${folder} ${CMAKE_INSTALL_FULL_LIBDIR})
  if(APPLE)
    set_target_properties(${target} PROPERTIES INSTALL_RPATH @loader_path/${path})
  else()
    set_target_properties(${target} PROPERTIES INSTALL_RPATH $ORIGIN/${path})
  endif()
endfunction()

function(aubade_share target)
  set_target_properties(${target} PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION ${aubade_soversion}
    CXX_VISIBILITY_PRESET default VISIBILITY_INLINES_HIDDEN ON LINK_DEPENDS ${aubade_exports})
  if(APPLE)
    target_link_options(${target} PRIVATE LINKER:-exported_symbols_list,${aubade_exports})
  else()
    target_link_options(${target} PRIVATE LINKER:--version-script=${aubade_exports})
  endif()
  aubade_find_libraries_from(${target} ${CMAKE_INSTALL_FULL_LIBDIR})
endfunction()
