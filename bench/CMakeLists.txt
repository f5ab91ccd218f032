find_package(benchmark CONFIG REQUIRED)

option(EARTHWORK_BENCHMARK_HEADER_ONLY "Build the benchmarks without earthwork::compiled" OFF)
set(form earthwork::compiled)
if(EARTHWORK_BENCHMARK_HEADER_ONLY)
  set(form earthwork::earthwork)
endif()

# earthwork_add_benchmark(name SOURCES file... [LIBRARIES target...]), at plain -O2.
function(earthwork_add_benchmark name)
  cmake_parse_arguments(PARSE_ARGV 1 given "" "" "SOURCES;LIBRARIES")
  earthwork_add_program(${name} ${form} ${given_SOURCES})
  earthwork_limit_optimisation(${name} 2)
  target_include_directories(${name} PRIVATE . ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${name} PRIVATE benchmark::benchmark_main ${given_LIBRARIES})
endfunction()

file(GLOB topics CONFIGURE_DEPENDS *.cmake)
foreach(topic IN LISTS topics)
  include(${topic})
endforeach()
