# 64-bit Windows by MinGW, with the tests run by Wine.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
# GNU's archiver and linker take minutes over objects with many sections.
set(CMAKE_AR /usr/lib/llvm-19/bin/llvm-ar)
set(CMAKE_RANLIB /usr/lib/llvm-19/bin/llvm-ranlib)
# This compiler ignores -fuse-ld, but lets a folder of ours stand in for its link step.
file(WRITE ${CMAKE_BINARY_DIR}/linker/collect2 "#!/bin/sh\nexec /usr/lib/llvm-19/bin/ld.lld \"$@\"\n")
file(CHMOD ${CMAKE_BINARY_DIR}/linker/collect2 PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
set(CMAKE_EXE_LINKER_FLAGS_INIT "-static -fno-use-linker-plugin -B${CMAKE_BINARY_DIR}/linker")
set(CMAKE_CROSSCOMPILING_EMULATOR wine)
