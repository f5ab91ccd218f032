find_package(doctest CONFIG REQUIRED)

add_library(test_main OBJECT main.cpp)
target_link_libraries(test_main PUBLIC doctest::doctest)
target_include_directories(test_main PUBLIC .)
target_compile_definitions(test_main PUBLIC
  DOCTEST_CONFIG_SUPER_FAST_ASSERTS EARTHWORK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
earthwork_limit_optimisation(test_main 0)

# One program for each folder that holds files named *_test.cpp.
file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
list(TRANSFORM folders REPLACE "/.*" "")
list(REMOVE_DUPLICATES folders)
if(CMAKE_CROSSCOMPILING OR WIN32)
  list(REMOVE_ITEM folders cli)  # These start the command through a POSIX shell.
endif()
foreach(folder IN LISTS folders)
  file(GLOB sources ${folder}/*_test.cpp)
  earthwork_add_program(test_${folder} ${sources})
  earthwork_build_as_one(test_${folder})
  earthwork_limit_optimisation(test_${folder} 1)
  target_link_libraries(test_${folder} PRIVATE test_main)
  add_test(NAME ${folder} COMMAND test_${folder})
endforeach()

if(TARGET test_cli)
  find_package(nlohmann_json CONFIG REQUIRED)
  target_link_libraries(test_cli PRIVATE nlohmann_json::nlohmann_json)
  target_compile_definitions(test_cli PRIVATE EARTHWORK_COMMAND="$<TARGET_FILE:earthwork_command>")
  add_dependencies(test_cli earthwork_command)
endif()
add_test(NAME command COMMAND earthwork_command
  haul ${PROJECT_SOURCE_DIR}/examples/data/mulin.asc --level 0 --cell 100 --diagonals rising)
set_tests_properties(command PROPERTIES PASS_REGULAR_EXPRESSION "151,720.48.*161,303.82")

option(EARTHWORK_TEST_MANUAL "Also try the examples, the manual's programs and the packaging" ON)
if(EARTHWORK_TEST_MANUAL)
  include(manual.cmake)
  foreach(way subdirectory fetch install port archive)
    add_test(NAME consumer_${way}
      COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/consumer/run ${way} ${PROJECT_BINARY_DIR})
  endforeach()
endif()
