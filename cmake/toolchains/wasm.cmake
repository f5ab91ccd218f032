# Builds for WebAssembly with the Emscripten in EMSCRIPTEN_ROOT, and runs the tests under node.
include($ENV{EMSCRIPTEN_ROOT}/cmake/Modules/Platform/Emscripten.cmake)
# Without -O1, the trial programs of CMake would make Emscripten build a second C library.
set(CMAKE_CXX_FLAGS_INIT "-O1 -fwasm-exceptions -pthread")
# The tests use the machine's files. A thread can start only while node's own thread is free.
string(JOIN " " CMAKE_EXE_LINKER_FLAGS_INIT -sNODERAWFS -sPROXY_TO_PTHREAD -sEXIT_RUNTIME
  -sINITIAL_MEMORY=2000MB -sSTACK_SIZE=8MB -sDEFAULT_PTHREAD_STACK_SIZE=2MB)
set(CMAKE_CROSSCOMPILING_EMULATOR node)
# Eigen, Boost and doctest are headers, and come from outside Emscripten's own tree.
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE BOTH)
