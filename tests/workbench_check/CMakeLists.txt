aubade_test(workbench_check check_test.cpp)
