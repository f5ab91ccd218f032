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
option(EARTHWORK_BUILD_COMMAND "Build the earthwork command" OFF)
option(EARTHWORK_BUILD_TESTS "Build the tests and the examples" OFF)
option(EARTHWORK_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(EARTHWORK_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
earthwork_find_dependencies(REQUIRED)

add_library(earthwork INTERFACE)
add_library(earthwork::earthwork ALIAS earthwork)
target_compile_features(earthwork INTERFACE cxx_std_20)
target_include_directories(earthwork INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(earthwork INTERFACE Eigen3::Eigen Boost::headers Threads::Threads)

set(earthwork_components "")
foreach(component landxml gdal)
  string(TOUPPER "EARTHWORK_WITH_${component}" switch)
  if(${switch})
    earthwork_find_component(${component} library REQUIRED)
    add_library(earthwork_${component} INTERFACE)
    add_library(earthwork::${component} ALIAS earthwork_${component})
    set_target_properties(earthwork_${component} PROPERTIES EXPORT_NAME ${component})
    target_compile_definitions(earthwork_${component} INTERFACE ${switch})
    target_link_libraries(earthwork_${component} INTERFACE earthwork ${library})
    list(APPEND earthwork_components ${component})
  endif()
endforeach()

if(EARTHWORK_BUILD_COMMAND OR EARTHWORK_BUILD_TESTS OR EARTHWORK_BUILD_BENCHMARKS)
  include(cmake/programs.cmake)
endif()
if(EARTHWORK_BUILD_COMMAND)
  add_subdirectory(examples)
endif()
if(EARTHWORK_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(EARTHWORK_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(EARTHWORK_INSTALL)
  include(cmake/install.cmake)
endif()
