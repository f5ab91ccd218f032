# Settings for the project's own programs. None of them reaches a consumer.

option(EARTHWORK_WARNINGS_AS_ERRORS "Fail our own programs on a warning" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# earthwork_add_program(name source...): links the library and every component that is on.
function(earthwork_add_program name)
  add_executable(${name} ${ARGN})
  list(TRANSFORM earthwork_components PREPEND earthwork:: OUTPUT_VARIABLE components)
  target_link_libraries(${name} PRIVATE earthwork::compiled ${components})
  if(NOT MSVC)
    target_compile_options(${name} PRIVATE -Wall -Wextra -Wpedantic -Wconversion -Wshadow
      $<$<BOOL:${EARTHWORK_WARNINGS_AS_ERRORS}>:-Werror>)
  endif()
endfunction()

# Compiles a target's sources as one, so that the headers are compiled and linted once.
function(earthwork_build_as_one name)
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endfunction()

# Optimises a target less than the build type asks, where compiling takes longer than running.
function(earthwork_limit_optimisation name level)
  if(NOT MSVC)
    target_compile_options(${name} PRIVATE $<$<CONFIG:Release>:-O${level}>)
  endif()
endfunction()
