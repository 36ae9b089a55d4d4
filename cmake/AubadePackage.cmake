# What `cmake --install` and `cpack` deliver besides the targets, which install themselves.
include(CMakePackageConfigHelpers)

set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/aubade)
set(grammars_dir ${CMAKE_INSTALL_DATADIR}/aubade/grammars)

install(DIRECTORY include/aubade TYPE INCLUDE)
install(DIRECTORY grammars/ DESTINATION ${grammars_dir})
# The manual links to the examples and the grammars.
install(DIRECTORY docs examples grammars TYPE DOC)
install(FILES README.md LICENSE TYPE DOC)

configure_package_config_file(cmake/aubade-config.cmake.in aubade-config.cmake
  INSTALL_DESTINATION ${config_dir} PATH_VARS grammars_dir)
write_basic_package_version_file(aubade-config-version.cmake COMPATIBILITY SameMinorVersion)
install(EXPORT aubade-targets NAMESPACE aubade:: DESTINATION ${config_dir})
install(FILES
  ${PROJECT_BINARY_DIR}/aubade-config.cmake ${PROJECT_BINARY_DIR}/aubade-config-version.cmake
  cmake/FindPCRE2.cmake cmake/Findutf8proc.cmake
  DESTINATION ${config_dir})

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
