# What `cmake --install` and `cpack` deliver besides the targets, which install themselves.
include(CMakePackageConfigHelpers)

set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/aubade)
set(grammars_dir ${CMAKE_INSTALL_DATADIR}/aubade/grammars)

install(DIRECTORY include/aubade TYPE INCLUDE)
install(DIRECTORY grammars/ DESTINATION ${grammars_dir})
# The manual links to the examples and the grammars.
install(DIRECTORY docs examples grammars TYPE DOC)
install(FILES README.md CONTRIBUTING.md SECURITY.md LICENSE TYPE DOC)

set(components lsp server strategy mixfix spatial)
set(installed_components "")
foreach(component IN LISTS components)
  if(TARGET aubade::${component})
    list(APPEND installed_components ${component})
  endif()
endforeach()
# A shared library brings its own.
set(dependencies "")
if(NOT aubade_is_shared)
  set(dependencies fmt Threads PCRE2 utf8proc)
endif()

configure_package_config_file(cmake/aubade-config.cmake.in aubade-config.cmake
  INSTALL_DESTINATION ${config_dir} PATH_VARS grammars_dir)
write_basic_package_version_file(aubade-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT aubade-targets NAMESPACE aubade:: DESTINATION ${config_dir})
install(FILES
  ${PROJECT_BINARY_DIR}/aubade-config.cmake ${PROJECT_BINARY_DIR}/aubade-config-version.cmake
  cmake/FindPCRE2.cmake cmake/Findutf8proc.cmake
  DESTINATION ${config_dir})

# aubade_pkg_config(NAME DESCRIPTION REQUIRES LIBS): installs NAME.pc, whose paths start from itself.
function(aubade_pkg_config pc_name pc_description pc_requires pc_libs)
  file(RELATIVE_PATH pc_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
  string(REGEX REPLACE "/$" "" pc_prefix "${pc_prefix}")
  set(prefix [[${prefix}]])
  cmake_path(APPEND prefix ${CMAKE_INSTALL_LIBDIR} OUTPUT_VARIABLE pc_libdir)
  cmake_path(APPEND prefix ${CMAKE_INSTALL_INCLUDEDIR} OUTPUT_VARIABLE pc_includedir)
  cmake_path(APPEND prefix ${grammars_dir} OUTPUT_VARIABLE pc_grammarsdir)
  configure_file(cmake/aubade.pc.in ${pc_name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${pc_name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

# An installation is of one kind, so a static one names all that it needs even without --static.
if(aubade_is_shared)
  aubade_pkg_config(aubade "${PROJECT_DESCRIPTION}" "" -laubade)
else()
  list(TRANSFORM aubade_cxx_runtime PREPEND -l OUTPUT_VARIABLE runtime)
  list(JOIN runtime " " runtime)
  aubade_pkg_config(aubade "${PROJECT_DESCRIPTION}" "fmt libpcre2-8 libutf8proc"
    "-laubade ${runtime} ${CMAKE_THREAD_LIBS_INIT}")
endif()
foreach(component IN LISTS installed_components)
  set(libs -laubade_${component})
  if(NOT aubade_is_shared AND component MATCHES "lsp|server")
    string(APPEND libs " -laubade_editing")
  endif()
  if(WIN32 AND component STREQUAL "server")
    string(APPEND libs " -lws2_32 -lmswsock")
  endif()
  aubade_pkg_config(aubade-${component} "The library aubade::${component}" "aubade = ${PROJECT_VERSION}" "${libs}")
endforeach()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The Aubade authors")
  set(CPACK_PACKAGE_DESCRIPTION "The C++20 library, the aubade command and ready-made grammars.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libfmt-dev, libpcre2-dev, libutf8proc-dev")
  include(CPack)
endif()
