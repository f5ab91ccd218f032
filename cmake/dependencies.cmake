# Finds what the library stands on, for a source tree and for an installed package alike. Targets
# that the consumer already has are kept. Further arguments go to find_package.

# Sets earthwork_missing to a list of what it could not find.
macro(earthwork_find_dependencies)
  if(NOT TARGET Eigen3::Eigen)
    # No one version request accepts both 3.4.0 and 5.0.
    find_package(Eigen3 CONFIG ${ARGN})
    if(Eigen3_VERSION AND Eigen3_VERSION VERSION_LESS 3.4)
      message(FATAL_ERROR "earthwork needs Eigen 3.4 or later, and found ${Eigen3_VERSION}")
    endif()
  endif()
  if(NOT TARGET Boost::headers)
    find_package(Boost 1.74 CONFIG ${ARGN})
  endif()
  if(NOT TARGET Threads::Threads)
    find_package(Threads ${ARGN})
  endif()

  set(earthwork_missing "")
  foreach(earthwork_needed Eigen3::Eigen Boost::headers Threads::Threads)
    if(NOT TARGET ${earthwork_needed})
      list(APPEND earthwork_missing ${earthwork_needed})
    endif()
  endforeach()
endmacro()

# Sets `library` to the name of the target behind the component `landxml` or `gdal`.
macro(earthwork_find_component component library)
  if("${component}" STREQUAL "landxml")
    set(${library} pugixml::pugixml)
    if(NOT TARGET pugixml::pugixml)
      find_package(pugixml CONFIG ${ARGN})
    endif()
  else()
    set(${library} GDAL::GDAL)
    if(NOT TARGET GDAL::GDAL)
      find_package(GDAL CONFIG QUIET)
    endif()
    if(NOT TARGET GDAL::GDAL)
      find_package(GDAL ${ARGN})  # Before 3.5, GDAL has no package file of its own.
    endif()
  endif()
endmacro()
