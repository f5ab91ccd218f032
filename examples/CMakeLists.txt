find_package(CLI11 CONFIG REQUIRED)

file(GLOB command_sources CONFIGURE_DEPENDS cli/*.cpp)
earthwork_add_program(earthwork_command earthwork::compiled ${command_sources})
# Two translation units: one parses CLI11, and the other nlohmann-json.
file(GLOB parsing_sources cli/main.cpp cli/parse_*.cpp)
set_source_files_properties(${command_sources} PROPERTIES UNITY_GROUP answering)
set_source_files_properties(${parsing_sources} PROPERTIES UNITY_GROUP parsing)
set_target_properties(earthwork_command PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
# No less: the linker takes the command's copies of the templates that it shares with the library.
earthwork_limit_optimisation(earthwork_command 1)
target_link_libraries(earthwork_command PRIVATE CLI11::CLI11)
set_target_properties(earthwork_command PROPERTIES
  OUTPUT_NAME earthwork
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
