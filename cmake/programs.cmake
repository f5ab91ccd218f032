# Settings for the project's own programs. None of them reaches a consumer.

option(EARTHWORK_WARNINGS_AS_ERRORS "Fail our own programs on a warning" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Until it holds a gigabyte, GCC then spends no time on collecting its garbage.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=1048576>)

function(earthwork_warn name)
  if(NOT MSVC)
    target_compile_options(${name} PRIVATE -Wall -Wextra -Wpedantic -Wconversion -Wshadow
      $<$<BOOL:${EARTHWORK_WARNINGS_AS_ERRORS}>:-Werror>)
  endif()
endfunction()

# earthwork_add_program(name earthwork::compiled|earthwork::earthwork source...): links that form of
# the library, and every component that is on.
function(earthwork_add_program name form)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE ${form} ${earthwork_component_targets})
  earthwork_warn(${name})
endfunction()

# Joins a target's sources into `count` translation units. Each parses the headers anew, so fewer
# take less work, and more use more cores.
function(earthwork_join_sources name count)
  get_target_property(sources ${name} SOURCES)
  list(LENGTH sources total)
  math(EXPR batch "(${total} + ${count} - 1) / ${count}")
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE ${batch})
endfunction()

# Optimises a target less than the build type asks, where compiling takes longer than running.
function(earthwork_limit_optimisation name level)
  if(NOT MSVC)
    target_compile_options(${name} PRIVATE $<$<CONFIG:Release>:-O${level}>)
  endif()
endfunction()
