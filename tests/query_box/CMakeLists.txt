set(package ${PROJECT_SOURCE_DIR}/bindings/javascript)
find_program(AUBADE_NPM npm)
find_path(AUBADE_NODE_MODULES .package-lock.json PATHS ${package}/node_modules NO_DEFAULT_PATH)
if(NOT (AUBADE_NPM AND EXISTS ${AUBADE_NODE_MODULES}))
  message(STATUS "The tests of the query box are left out: they need npm, and `npm ci` in ${package}")
  return()
endif()

add_test(NAME javascript COMMAND ${AUBADE_NPM} test --no-update-notifier WORKING_DIRECTORY ${package})
set_tests_properties(javascript PROPERTIES LABELS query_box)

# The browser is the one that tests/playground has found.
set(Python3_ROOT_DIR /usr)
find_package(Python3 3.11 QUIET COMPONENTS Interpreter)
if(NOT (Python3_FOUND AND AUBADE_CHROMIUM AND AUBADE_CHROMEDRIVER))
  message(STATUS "The search example's test is left out: it needs Python 3.11, chromium and chromedriver")
  return()
endif()

add_test(NAME query_box COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/search_test.py)
set(environment AUBADE=$<TARGET_FILE:aubade_cli> CHROMIUM=${AUBADE_CHROMIUM} CHROMEDRIVER=${AUBADE_CHROMEDRIVER}
  PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/playground)
set_tests_properties(query_box PROPERTIES LABELS query_box ENVIRONMENT "${environment}")
