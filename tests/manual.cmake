# Builds and runs examples/*.cpp and every C++ block of the manual.

include(${PROJECT_SOURCE_DIR}/cmake/code_blocks.cmake)

file(GLOB programs CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/*.cpp)
file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${pages})
foreach(page IN LISTS pages)
  earthwork_extract_code_blocks(${page} ${CMAKE_CURRENT_BINARY_DIR}/manual blocks)
  list(APPEND programs ${blocks})
endforeach()

# They run beside a copy of the samples, as they would at the top of a checkout.
set(scratch ${CMAKE_CURRENT_BINARY_DIR}/manual/scratch)
file(COPY ${PROJECT_SOURCE_DIR}/examples/data DESTINATION ${scratch}/examples)

foreach(program IN LISTS programs)
  get_filename_component(name ${program} NAME_WE)
  earthwork_add_program(example_${name} earthwork::compiled ${program})
  earthwork_limit_optimisation(example_${name} 0)
  add_test(NAME example_${name} COMMAND example_${name} WORKING_DIRECTORY ${scratch})
endforeach()
