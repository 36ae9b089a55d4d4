# The Python package, whole and importable in python/aubade of the build folder.
if(AUBADE_BUILD_PYTHON)
  set(need REQUIRED)
elseif(NOT UNIX OR CMAKE_CROSSCOMPILING OR CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  return() # An interpreter that was built with no sanitizer cannot load a module that has one.
else()
  set(need QUIET)
endif()
if(NOT Python3_EXECUTABLE AND NOT Python3_ROOT_DIR)
  set(Python3_ROOT_DIR /usr)
endif()
find_package(Python3 3.11 ${need} COMPONENTS Interpreter Development.Module)
find_path(AUBADE_PYBIND11_INCLUDE_DIR pybind11/pybind11.h HINTS ${pybind11_ROOT}/include
  DOC "The folder of pybind11's headers")
if(NOT Python3_FOUND OR NOT AUBADE_PYBIND11_INCLUDE_DIR)
  set(reason "needs Python's headers and pybind11: on Debian, python3-dev and pybind11-dev")
  if(AUBADE_BUILD_PYTHON)
    message(FATAL_ERROR "The Python package ${reason}")
  endif()
  message(STATUS "The Python package is left out: it ${reason}")
  return()
endif()

set(package ${PROJECT_BINARY_DIR}/python/aubade)

# A glob that is checked on every build would make every build look out of date, so the folders
# themselves are watched instead.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS aubade src)
file(GLOB sources src/*.cpp)
Python3_add_library(aubade_python MODULE WITH_SOABI ${sources})
set_target_properties(aubade_python PROPERTIES
  OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package}
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
target_compile_definitions(aubade_python PRIVATE AUBADE_VERSION="${PROJECT_VERSION}")
target_include_directories(aubade_python PRIVATE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR})
target_include_directories(aubade_python SYSTEM PRIVATE ${AUBADE_PYBIND11_INCLUDE_DIR})
target_link_libraries(aubade_python PRIVATE aubade Boost::headers fmt::fmt range-v3::range-v3)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  target_link_options(aubade_python PRIVATE LINKER:--exclude-libs,ALL)
endif()
aubade_unite_folders(aubade_python)

# copy_to_package(FROM TO PATTERN...): copies the files of a folder whenever they change.
function(copy_to_package from to)
  list(TRANSFORM ARGN PREPEND ${from}/)
  file(GLOB_RECURSE files RELATIVE ${from} ${ARGN})
  foreach(file IN LISTS files)
    add_custom_command(OUTPUT ${to}/${file} DEPENDS ${from}/${file} COMMENT "Copying ${file}"
      COMMAND ${CMAKE_COMMAND} -E copy ${from}/${file} ${to}/${file} VERBATIM)
    target_sources(aubade_python PRIVATE ${to}/${file})
  endforeach()
endfunction()
copy_to_package(${CMAKE_CURRENT_SOURCE_DIR}/aubade ${package} *.py *.pyi py.typed)
copy_to_package(${PROJECT_SOURCE_DIR}/grammars ${package}/grammars *.lark *.scm)

if(AUBADE_BUILD_TESTS)
  add_test(NAME python WORKING_DIRECTORY ${PROJECT_BINARY_DIR}
    COMMAND Python3::Interpreter -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/tests)
  set_tests_properties(python PROPERTIES LABELS python
    ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;PYTHONDONTWRITEBYTECODE=1")
endif()
