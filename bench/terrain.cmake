set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE ON)
find_package(CGAL REQUIRED)
earthwork_add_benchmark(terrain_bench
  SOURCES terrain/earthwork.cpp terrain/overlay.cpp terrain/cgal.cpp terrain/heap.cpp
  LIBRARIES CGAL::CGAL)
