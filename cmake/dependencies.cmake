# Finds what the library stands on, for a source tree and for an installed package alike. Targets
# that the consumer already has are kept. Each macro sets earthwork_problem to what is missing and
# how to get it, or to nothing.

macro(earthwork_need target what debian vcpkg)
  list(APPEND earthwork_libraries ${target})
  if(NOT TARGET ${target})
    string(APPEND earthwork_problem "earthwork needs ${what}, and found none. "
      "Install it (apt-get install ${debian}, or vcpkg install ${vcpkg}), "
      "or add the folder that it is installed in to CMAKE_PREFIX_PATH. ")
  endif()
endmacro()

macro(earthwork_look_for target)
  if(NOT TARGET ${target})
    find_package(${ARGN} QUIET)
  endif()
endmacro()

macro(earthwork_find_eigen)
  set(earthwork_problem "")
  # No one version request accepts both 3.4.0 and 5.0.
  earthwork_look_for(Eigen3::Eigen Eigen3 CONFIG)
  earthwork_need(Eigen3::Eigen "Eigen 3.4 or later" libeigen3-dev eigen3)
  if(Eigen3_VERSION AND Eigen3_VERSION VERSION_LESS 3.4)
    string(CONCAT earthwork_problem "earthwork needs Eigen 3.4 or later, and found "
      "${Eigen3_VERSION}. Set Eigen3_DIR to the folder of a later one's Eigen3Config.cmake, "
      "or hide this one with -DCMAKE_DISABLE_FIND_PACKAGE_Eigen3=ON.")
  endif()
endmacro()

# LASzip 3.4 has no package file. Its liblaszip_api only loads liblaszip at run time, so it is the
# latter that is linked.
macro(earthwork_find_laszip)
  if(NOT TARGET earthwork::laszip)
    find_path(EARTHWORK_LASZIP_INCLUDE_DIR laszip/laszip_api.h)
    find_library(EARTHWORK_LASZIP_LIBRARY NAMES laszip laszip3)
    if(EARTHWORK_LASZIP_INCLUDE_DIR AND EARTHWORK_LASZIP_LIBRARY)
      add_library(earthwork::laszip UNKNOWN IMPORTED)
      set_target_properties(earthwork::laszip PROPERTIES
        IMPORTED_LOCATION "${EARTHWORK_LASZIP_LIBRARY}"
        INTERFACE_INCLUDE_DIRECTORIES "${EARTHWORK_LASZIP_INCLUDE_DIR}")
    endif()
  endif()
  list(APPEND earthwork_libraries earthwork::laszip)
  if(NOT TARGET earthwork::laszip)
    string(APPEND earthwork_problem "earthwork needs LASzip for earthwork::laz, and found none. "
      "Install it (vcpkg install laszip, or conda-forge's laszip), "
      "or add the folder that it is installed in to CMAKE_PREFIX_PATH. ")
  endif()
endmacro()

# For boost, landxml, gdal, laz or project. Sets earthwork_libraries to the targets behind it.
macro(earthwork_find_component component)
  set(earthwork_problem "")
  set(earthwork_libraries "")
  if("${component}" MATCHES "^boost$")
    earthwork_look_for(Boost::headers Boost 1.74 CONFIG)
    earthwork_need(Boost::headers "Boost 1.74 or later for the Boost.Geometry adapters"
      libboost-dev boost-geometry)
  elseif("${component}" MATCHES "^landxml$")
    earthwork_look_for(pugixml::pugixml pugixml CONFIG)
    earthwork_need(pugixml::pugixml "pugixml for earthwork::landxml" libpugixml-dev pugixml)
  elseif("${component}" MATCHES "^gdal$")
    earthwork_look_for(GDAL::GDAL GDAL CONFIG)
    earthwork_look_for(GDAL::GDAL GDAL)  # Before 3.5, GDAL has no package file of its own.
    earthwork_need(GDAL::GDAL "GDAL for earthwork::gdal" libgdal-dev gdal)
  elseif("${component}" MATCHES "^laz$")
    earthwork_find_laszip()
  else()
    earthwork_look_for(nlohmann_json::nlohmann_json nlohmann_json CONFIG)
    earthwork_need(nlohmann_json::nlohmann_json "nlohmann-json for earthwork::project"
      nlohmann-json3-dev nlohmann-json)
    earthwork_look_for(tomlplusplus::tomlplusplus tomlplusplus CONFIG)
    if(TARGET tomlplusplus::tomlplusplus AND NOT TARGET earthwork::toml_headers)
      # The headers alone, so that a program needs no shared toml++.
      add_library(earthwork::toml_headers INTERFACE IMPORTED)
      get_property(earthwork_toml_folders TARGET tomlplusplus::tomlplusplus
        PROPERTY INTERFACE_INCLUDE_DIRECTORIES)
      set_property(TARGET earthwork::toml_headers
        PROPERTY INTERFACE_INCLUDE_DIRECTORIES "${earthwork_toml_folders}")
    endif()
    earthwork_need(earthwork::toml_headers "toml++ for earthwork::project"
      libtomlplusplus-dev tomlplusplus)
  endif()
endmacro()

# A debug build has more sections than a plain Windows object file holds, and the headers are in
# UTF-8. Clang needs to be told neither. An installed package decides where it is used.
function(earthwork_add_windows_options target)
  if(WIN32)
    foreach(option $<$<COMPILE_LANG_AND_ID:CXX,MSVC>:/bigobj> $<$<COMPILE_LANG_AND_ID:CXX,MSVC>:/utf-8>
        $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wa$<COMMA>-mbig-obj>)
      target_compile_options(${target} INTERFACE $<BUILD_INTERFACE:${option}>)
    endforeach()
  endif()
endfunction()
