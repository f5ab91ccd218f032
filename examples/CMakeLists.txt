find_package(CLI11 CONFIG REQUIRED)

set(EARTHWORK_COMMAND_UNITS 3 CACHE STRING "How many translation units the command is built in")

file(GLOB command_sources CONFIGURE_DEPENDS cli/*.cpp)
earthwork_add_program(earthwork_command earthwork::compiled ${command_sources})
earthwork_join_sources(earthwork_command ${EARTHWORK_COMMAND_UNITS})
earthwork_limit_optimisation(earthwork_command 1)
target_link_libraries(earthwork_command PRIVATE CLI11::CLI11)
set_target_properties(earthwork_command PROPERTIES
  OUTPUT_NAME earthwork
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
