# An overlay port: it builds the checkout that it is part of.
get_filename_component(SOURCE_PATH "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
if(VCPKG_TARGET_IS_WINDOWS)
  vcpkg_check_linkage(ONLY_STATIC_LIBRARY)
endif()

vcpkg_check_features(OUT_FEATURE_OPTIONS features
  FEATURES lsp AUBADE_BUILD_LSP server AUBADE_BUILD_SERVER tool AUBADE_BUILD_PROGRAMS)
vcpkg_cmake_configure(SOURCE_PATH "${SOURCE_PATH}"
  OPTIONS ${features} -DAUBADE_BUILD_EXAMPLES=OFF -DAUBADE_BUILD_TESTS=OFF)
vcpkg_cmake_install()
vcpkg_cmake_config_fixup(CONFIG_PATH lib/cmake/aubade)
vcpkg_fixup_pkgconfig()

if("tool" IN_LIST FEATURES)
  # The command looks for its grammars in ../share, so it stays one folder deep.
  vcpkg_copy_tools(TOOL_NAMES aubade DESTINATION "${CURRENT_PACKAGES_DIR}/tools/aubade/bin" AUTO_CLEAN)
  file(COPY "${CURRENT_PACKAGES_DIR}/share/aubade/grammars"
    DESTINATION "${CURRENT_PACKAGES_DIR}/tools/aubade/share/aubade")
endif()
file(REMOVE_RECURSE "${CURRENT_PACKAGES_DIR}/debug/include" "${CURRENT_PACKAGES_DIR}/debug/share")
vcpkg_install_copyright(FILE_LIST "${SOURCE_PATH}/LICENSE")
