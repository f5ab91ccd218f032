find_package(doctest CONFIG REQUIRED)

option(EARTHWORK_TEST_MANUAL "Also try the examples, the manual's programs and the packaging" ON)
option(EARTHWORK_TEST_HEADER_ONLY "Also run tests/public without earthwork::compiled" ON)
set(EARTHWORK_TEST_FOLDERS ".*" CACHE STRING "A pattern for the folders of tests to build")

add_library(test_main OBJECT main.cpp)
target_link_libraries(test_main PUBLIC doctest::doctest)
target_include_directories(test_main PUBLIC .)
target_compile_definitions(test_main PUBLIC
  DOCTEST_CONFIG_SUPER_FAST_ASSERTS EARTHWORK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
earthwork_limit_optimisation(test_main 0)

set(no_case_ran "test cases: +0 ")

# A test for a folder, and one apart for its cases on real surveys, which may count as skipped.
function(earthwork_add_folder program folder)
  set(command ${program} --source-file=*/tests/${folder}/*)
  file(GLOB sources ${folder}/*_test.cpp)
  foreach(source IN LISTS sources)
    file(STRINGS ${source} marks REGEX "support::real_surveys")
    if(marks)
      add_test(NAME ${folder}_real_surveys COMMAND ${command} --test-suite=real_surveys)
      set_tests_properties(${folder}_real_surveys PROPERTIES SKIP_REGULAR_EXPRESSION ${no_case_ran})
      list(APPEND command --test-suite-exclude=real_surveys)
      break()
    endif()
  endforeach()
  add_test(NAME ${folder} COMMAND ${command})
  set_tests_properties(${folder} PROPERTIES FAIL_REGULAR_EXPRESSION ${no_case_ran})
endfunction()

# One program, of one translation unit, for the *_test.cpp files of some folders. Folders that use
# the same headers share a program, since compiling those takes longer than the tests.
function(earthwork_add_tests name level)
  list(FILTER ARGN INCLUDE REGEX "^(${EARTHWORK_TEST_FOLDERS})$")
  if(NOT ARGN)
    return()
  endif()
  list(TRANSFORM ARGN APPEND /*_test.cpp OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  earthwork_add_program(${name} earthwork::compiled ${sources})
  earthwork_join_sources(${name} 1)
  earthwork_limit_optimisation(${name} ${level})
  target_link_libraries(${name} PRIVATE test_main)
  foreach(folder IN LISTS ARGN)
    earthwork_add_folder(${name} ${folder})
  endforeach()
endfunction()

# One of the checks of manual.py.
function(earthwork_add_manual_test check)
  find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
  add_test(NAME manual_${check}
    COMMAND ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/manual.py ${check} ${ARGN})
endfunction()

if(EARTHWORK_TEST_HEADER_ONLY)
  include(header_only.cmake)
endif()

set(output_folders report public)
if(EARTHWORK_WITH_PROJECT)
  list(APPEND output_folders project)
endif()
earthwork_add_tests(test_volumes 1 volume methods measure)
earthwork_add_tests(test_surfaces 1 core terrain adapt io)
earthwork_add_tests(test_works 1 design haul site road)
earthwork_add_tests(test_output 1 ${output_folders})

if(EARTHWORK_BUILD_COMMAND AND UNIX AND NOT CMAKE_CROSSCOMPILING)
  earthwork_add_tests(test_command 0 cli)
endif()
if(TARGET test_command)
  target_compile_definitions(test_command PRIVATE
    EARTHWORK_COMMAND="$<TARGET_FILE:earthwork_command>")
  add_dependencies(test_command earthwork_command)
  if(EARTHWORK_WITH_GDAL AND EARTHWORK_WITH_LANDXML)
    earthwork_add_manual_test(commands $<TARGET_FILE:earthwork_command>)
  endif()
endif()

if(EARTHWORK_TEST_MANUAL)
  include(manual.cmake)
  include(wrong_types.cmake)

  # These try only the packaging. `.ci/full` has consumers build the README's program, in each form.
  set(consume bash ${CMAKE_CURRENT_SOURCE_DIR}/consumer/run)
  list(JOIN earthwork_components "," components)
  add_test(NAME consumer_install COMMAND ${consume} --with "${components}" install)
  add_test(NAME consumer_subdirectory COMMAND ${consume} subdirectory)
  add_test(NAME consumer_fetch COMMAND ${consume} --with "${components}" fetch)
  add_test(NAME consumer_missing COMMAND ${consume} missing)
  if(EARTHWORK_BUILD_COMMAND)
    add_test(NAME consumer_archive
      COMMAND ${consume} --with "${components}" archive ${PROJECT_BINARY_DIR})
  endif()
endif()
