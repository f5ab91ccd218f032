find_package(doctest CONFIG REQUIRED)

add_library(test_main OBJECT main.cpp)
target_link_libraries(test_main PUBLIC doctest::doctest)
target_include_directories(test_main PUBLIC .)
target_compile_definitions(test_main PUBLIC
  DOCTEST_CONFIG_SUPER_FAST_ASSERTS EARTHWORK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
earthwork_limit_optimisation(test_main 0)

# One program for the *_test.cpp files of some folders, and a test for each folder. Folders that
# use the same headers share a program, since compiling those takes longer than the tests.
function(earthwork_add_tests name level)
  list(TRANSFORM ARGN APPEND /*_test.cpp OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  earthwork_add_program(${name} ${sources})
  earthwork_build_as_one(${name})
  earthwork_limit_optimisation(${name} ${level})
  target_link_libraries(${name} PRIVATE test_main)
  foreach(folder IN LISTS ARGN)
    add_test(NAME ${folder} COMMAND ${name} --source-file=*/tests/${folder}/*)
    set_tests_properties(${folder} PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 ")
  endforeach()
endfunction()

earthwork_add_tests(test_surfaces 1 core terrain adapt methods io)
earthwork_add_tests(test_works 1 volume design haul site report public)

if(TARGET earthwork_command AND UNIX AND NOT CMAKE_CROSSCOMPILING)
  earthwork_add_tests(test_command 0 cli)
  find_package(nlohmann_json CONFIG REQUIRED)
  target_link_libraries(test_command PRIVATE nlohmann_json::nlohmann_json)
  target_compile_definitions(test_command PRIVATE
    EARTHWORK_COMMAND="$<TARGET_FILE:earthwork_command>")
  add_dependencies(test_command earthwork_command)
endif()

option(EARTHWORK_TEST_MANUAL "Also try the examples, the manual's programs and the packaging" ON)
if(EARTHWORK_TEST_MANUAL)
  include(manual.cmake)
  set(ways subdirectory fetch install)
  if(EARTHWORK_WITH_GDAL AND EARTHWORK_WITH_LANDXML)
    list(APPEND ways port)
  endif()
  if(TARGET earthwork_command)
    list(APPEND ways archive)
  endif()
  foreach(way IN LISTS ways)
    add_test(NAME consumer_${way}
      COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/consumer/run ${way} ${PROJECT_BINARY_DIR})
  endforeach()
endif()
