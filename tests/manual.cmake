# Builds examples/*.cpp and the manual's other programs. manual.py runs them, and holds what they
# print, and the pages' links, against the pages.

include(${PROJECT_SOURCE_DIR}/cmake/code_blocks.cmake)

file(GLOB programs CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/*.cpp)
file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${pages})
foreach(page IN LISTS pages)
  earthwork_extract_code_blocks(${page} ${CMAKE_CURRENT_BINARY_DIR}/manual blocks)
  list(APPEND programs ${blocks})
endforeach()

foreach(program IN LISTS programs)
  get_filename_component(name ${program} NAME_WE)
  earthwork_add_program(example_${name} earthwork::compiled ${program})
  earthwork_limit_optimisation(example_${name} 0)
endforeach()

earthwork_add_manual_test(pages)
earthwork_add_manual_test(programs $<TARGET_FILE_DIR:example_README_1>)
