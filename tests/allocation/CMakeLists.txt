if(NOT LINUX OR BUILD_SHARED_LIBS)
  message(STATUS "The allocation test is left out: it has Linux's linker wrap a static library's calls")
  return()
endif()

aubade_test(allocation allocation_test.cpp failing_memory.cpp)
target_link_libraries(allocation_test PRIVATE oracles)
# Large buffers take their memory from the kernel.
target_link_options(allocation_test PRIVATE LINKER:--wrap=mmap)
