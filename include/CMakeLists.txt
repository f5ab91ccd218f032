# The library behind earthwork::compiled.

# The folders that take longest to compile come first.
set(units "")
foreach(folder report volume site io design terrain project haul *)
  file(GLOB found CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
    earthwork/${folder}/impl/*.cpp)
  list(APPEND units ${found})
endforeach()
list(REMOVE_DUPLICATES units)

earthwork_add_units(${CMAKE_CURRENT_SOURCE_DIR} ${units})
target_link_libraries(earthwork_units PRIVATE ${earthwork_component_targets})
set_target_properties(earthwork_compiled PROPERTIES
  EARTHWORK_UNITS "${units}"
  EXPORT_PROPERTIES EARTHWORK_UNITS)

if(EARTHWORK_BUILD_COMMAND OR EARTHWORK_BUILD_TESTS OR EARTHWORK_BUILD_BENCHMARKS)
  earthwork_warn(earthwork_units)
  earthwork_limit_optimisation(earthwork_units 2)
  # Every unit parses these, which is a tenth of its time.
  target_precompile_headers(earthwork_units PRIVATE <algorithm> <array> <cmath> <filesystem>
    <functional> <map> <memory> <mutex> <numeric> <optional> <ranges> <span> <string> <variant>
    <vector>)
endif()
