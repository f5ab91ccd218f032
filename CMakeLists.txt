cmake_minimum_required(VERSION 3.21)

file(STRINGS include/earthwork/version.hpp version REGEX "^#define EARTHWORK_VERSION_")
list(TRANSFORM version REPLACE "^.* " "")
list(JOIN version "." version)
project(earthwork
  VERSION ${version}
  DESCRIPTION "Site grading: balanced designs, exact volumes, optimal haul and cost"
  LANGUAGES CXX)

option(EARTHWORK_WITH_LANDXML "Provide earthwork::landxml, which needs pugixml" OFF)
option(EARTHWORK_WITH_GDAL "Provide earthwork::gdal, which needs GDAL" OFF)
option(EARTHWORK_WITH_LAZ "Provide earthwork::laz, which needs LASzip" OFF)
option(EARTHWORK_WITH_PROJECT "Provide earthwork::project, which needs toml++ and nlohmann-json" OFF)
option(EARTHWORK_REQUIRE_BOOST "Fail without Boost, which is otherwise used if it is there" OFF)
option(EARTHWORK_FETCH_EIGEN "Download Eigen if it is not found" OFF)
option(EARTHWORK_BUILD_COMMAND "Build the earthwork command" OFF)
option(EARTHWORK_BUILD_TESTS "Build the tests and the examples" OFF)
option(EARTHWORK_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(EARTHWORK_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
if(EARTHWORK_BUILD_COMMAND)
  set(EARTHWORK_WITH_PROJECT ON)
endif()
if(EARTHWORK_BUILD_TESTS)
  set(EARTHWORK_REQUIRE_BOOST ON)
endif()

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/units.cmake)

earthwork_find_eigen()
if(earthwork_problem AND EARTHWORK_FETCH_EIGEN AND NOT TARGET Eigen3::Eigen)
  include(cmake/fetch_eigen.cmake)
elseif(earthwork_problem)
  message(FATAL_ERROR "${earthwork_problem} "
    "Where no Eigen is found, -DEARTHWORK_FETCH_EIGEN=ON downloads one.")
endif()
if(NOT TARGET Threads::Threads)
  find_package(Threads REQUIRED)
endif()

add_library(earthwork INTERFACE)
add_library(earthwork::earthwork ALIAS earthwork)
target_compile_features(earthwork INTERFACE cxx_std_20)
target_include_directories(earthwork INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
# An installed package looks for Eigen and Boost again where it is used.
target_link_libraries(earthwork INTERFACE $<BUILD_INTERFACE:Eigen3::Eigen> Threads::Threads)

earthwork_add_windows_options(earthwork)

earthwork_find_component(boost)
if(NOT earthwork_problem)
  target_link_libraries(earthwork INTERFACE $<BUILD_INTERFACE:Boost::headers>)
elseif(EARTHWORK_REQUIRE_BOOST)
  message(FATAL_ERROR "${earthwork_problem}")
endif()

set(earthwork_components "")
foreach(component landxml gdal laz project)
  string(TOUPPER "EARTHWORK_WITH_${component}" switch)
  if(${switch})
    earthwork_find_component(${component})
    if(earthwork_problem)
      message(FATAL_ERROR "${earthwork_problem}")
    endif()
    add_library(earthwork_${component} INTERFACE)
    add_library(earthwork::${component} ALIAS earthwork_${component})
    set_target_properties(earthwork_${component} PROPERTIES EXPORT_NAME ${component})
    target_compile_definitions(earthwork_${component} INTERFACE ${switch})
    target_link_libraries(earthwork_${component} INTERFACE earthwork ${earthwork_libraries})
    list(APPEND earthwork_components ${component})
  endif()
endforeach()
list(TRANSFORM earthwork_components PREPEND earthwork:: OUTPUT_VARIABLE earthwork_component_targets)

add_library(earthwork_compiled INTERFACE)
add_library(earthwork::compiled ALIAS earthwork_compiled)
set_target_properties(earthwork_compiled PROPERTIES EXPORT_NAME compiled)
target_compile_definitions(earthwork_compiled INTERFACE EARTHWORK_COMPILED)
target_link_libraries(earthwork_compiled INTERFACE earthwork $<BUILD_INTERFACE:earthwork_units>)

if(EARTHWORK_BUILD_COMMAND OR EARTHWORK_BUILD_TESTS OR EARTHWORK_BUILD_BENCHMARKS)
  include(cmake/programs.cmake)
endif()

# Ninja starts its jobs in this order. The longest come first, so that no core idles at the end.
if(EARTHWORK_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(EARTHWORK_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(EARTHWORK_BUILD_COMMAND)
  add_subdirectory(examples)
endif()
add_subdirectory(include)

if(EARTHWORK_INSTALL)
  include(cmake/install.cmake)
endif()
