# tests/public in the header-only form. A second translation unit includes every public header, so
# that a definition without `inline` fails to link.

set(include_folder ${PROJECT_SOURCE_DIR}/include)
file(GLOB headers CONFIGURE_DEPENDS RELATIVE ${include_folder} ${include_folder}/earthwork/*/*.hpp)
foreach(component gdal project)
  if(NOT component IN_LIST earthwork_components)
    list(FILTER headers EXCLUDE REGEX "/${component}[./]")
  endif()
endforeach()
list(TRANSFORM headers REPLACE ".+" "#include <\\0>\n")
list(JOIN headers "" includes)
set(every_header ${CMAKE_CURRENT_BINARY_DIR}/every_header.cpp)
file(CONFIGURE OUTPUT ${every_header} CONTENT "${includes}")
set_source_files_properties(${every_header} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

file(GLOB sources CONFIGURE_DEPENDS public/*_test.cpp)
earthwork_add_program(test_header_only earthwork::earthwork ${sources} ${every_header})
earthwork_join_sources(test_header_only 1)
earthwork_limit_optimisation(test_header_only 0)
target_link_libraries(test_header_only PRIVATE test_main)
add_test(NAME header_only COMMAND test_header_only)
set_tests_properties(header_only PROPERTIES FAIL_REGULAR_EXPRESSION ${no_case_ran})
