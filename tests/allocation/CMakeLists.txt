aubade_test(allocation allocation_test.cpp failing_memory.cpp)
target_link_libraries(allocation_test PRIVATE oracles)
# Large buffers take their memory from the kernel.
target_link_options(allocation_test PRIVATE LINKER:--wrap=mmap)
