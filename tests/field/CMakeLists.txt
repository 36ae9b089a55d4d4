set(Python3_ROOT_DIR /usr)
find_package(Python3 3.11 QUIET COMPONENTS Interpreter)
if(NOT Python3_FOUND)
  message(STATUS "The field cases are left out: they need Python 3.11")
  return()
endif()

# The areas of cases.jsonl that Aubade handles.
foreach(area context lexing precedence repair completion antlr)
  add_test(NAME field_${area} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/field_test.py
    $<TARGET_FILE:aubade_cli> ${area})
  set_tests_properties(field_${area} PROPERTIES LABELS field)
endforeach()
