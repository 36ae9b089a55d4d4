include(AubadeShared)

# aubade_library(NAME SOURCE...): a library that users link as aubade::NAME, built here or installed.
# Any but the core is optional: it links the core, and its target and file are called aubade_NAME.
function(aubade_library name)
  set(target aubade)
  if(NOT name STREQUAL "aubade")
    set(target aubade_${name})
  endif()
  if(aubade_is_shared)
    add_library(${target} SHARED ${ARGN})
    aubade_share(${target})
  else()
    add_library(${target} STATIC ${ARGN})
  endif()
  add_library(aubade::${name} ALIAS ${target})
  if(NOT name STREQUAL "aubade")
    target_link_libraries(${target} PUBLIC aubade)
  endif()

  # The code may end up in a user's shared library, and should be no slower for it.
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE ${aubade_no_interposition})

  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PUBLIC $<$<COMPILE_LANGUAGE:CXX>:${aubade_public_flags}>)
  target_link_options(${target} PUBLIC ${aubade_public_flags})
  target_include_directories(${target}
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    PRIVATE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR})
  # Header-only dependencies are compiled in, so the installed package does not ask for them.
  target_link_libraries(${target} PRIVATE
    fmt::fmt $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:range-v3::range-v3>)

  if(AUBADE_INSTALL)
    install(TARGETS ${target} EXPORT aubade-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  endif()
endfunction()

# aubade_unite_folders(TARGET): compiles the sources in each folder as one file, as most of the time
# would otherwise go on the same headers. A source with options of its own is left out.
# With AUBADE_LARGE_UNITS, the folders of each line in units.txt are one file.
function(aubade_unite_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${AUBADE_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
  if(AUBADE_UNITY_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage) # Sources become headers.
  endif()
  get_target_property(sources ${target} SOURCES)
  set(units "")
  if(AUBADE_LARGE_UNITS)
    list(SORT sources) # The order in which scripts/tidy.py reads them.
    set_target_properties(${target} PROPERTIES SOURCES "${sources}")
    set(list ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/units.txt)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${list})
    file(STRINGS ${list} units REGEX "^[^#]")
    target_compile_options(${target} PRIVATE ${aubade_no_shadow_warning})
  endif()
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source NORMALIZE)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    foreach(unit IN LISTS units)
      string(REPLACE " " ";" folders ${unit})
      if(folder IN_LIST folders)
        list(GET folders 0 folder)
      endif()
    endforeach()
    cmake_path(GET folder FILENAME folder)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
endfunction()
