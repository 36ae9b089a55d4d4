set(Python3_ROOT_DIR /usr)
find_package(Python3 3.11 QUIET COMPONENTS Interpreter)
find_program(AUBADE_CHROMIUM NAMES chromium chromium-browser)
find_program(AUBADE_CHROMEDRIVER chromedriver)
if(NOT (Python3_FOUND AND AUBADE_CHROMIUM AND AUBADE_CHROMEDRIVER))
  message(STATUS "The playground's test is left out: it needs Python 3.11, chromium and chromedriver")
  return()
endif()

add_test(NAME playground COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/playground_test.py)
set_tests_properties(playground PROPERTIES LABELS playground ENVIRONMENT
  "AUBADE=$<TARGET_FILE:aubade_cli>;CHROMIUM=${AUBADE_CHROMIUM};CHROMEDRIVER=${AUBADE_CHROMEDRIVER}")
