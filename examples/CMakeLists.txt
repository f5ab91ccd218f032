find_package(CLI11 CONFIG REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED)
find_package(tomlplusplus CONFIG REQUIRED)

file(GLOB command_sources CONFIGURE_DEPENDS cli/*.cpp)
earthwork_add_program(earthwork_command ${command_sources})
earthwork_build_as_one(earthwork_command)
earthwork_limit_optimisation(earthwork_command 2)
target_link_libraries(earthwork_command PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
# The headers alone, so that an installed command needs no shared toml++.
target_include_directories(earthwork_command SYSTEM PRIVATE
  $<TARGET_PROPERTY:tomlplusplus::tomlplusplus,INTERFACE_INCLUDE_DIRECTORIES>)
set_target_properties(earthwork_command PROPERTIES
  OUTPUT_NAME earthwork
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
