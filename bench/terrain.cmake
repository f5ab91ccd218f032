set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE ON)
find_package(CGAL REQUIRED)
earthwork_add_benchmark(terrain_bench
  SOURCES terrain/earthwork.cpp terrain/overlay.cpp terrain/cgal.cpp terrain/heap.cpp
  LIBRARIES CGAL::CGAL)

# Triangle may not be sold without its author's leave, so few systems have it. bench/run fetches it
# into this folder where it can.
set(triangle_folder ${PROJECT_SOURCE_DIR}/build/triangle)
find_path(TRIANGLE_INCLUDE_DIR triangle.h HINTS ${triangle_folder}/include)
find_library(TRIANGLE_LIBRARY NAMES tri triangle HINTS ${triangle_folder}/lib)
if(TRIANGLE_INCLUDE_DIR AND TRIANGLE_LIBRARY)
  target_sources(terrain_bench PRIVATE terrain/triangle.cpp)
  target_include_directories(terrain_bench SYSTEM PRIVATE ${TRIANGLE_INCLUDE_DIR})
  target_link_libraries(terrain_bench PRIVATE ${TRIANGLE_LIBRARY})
else()
  message(STATUS "Triangle was not found, so terrain_bench goes without that peer")
endif()
