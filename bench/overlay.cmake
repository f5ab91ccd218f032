set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE ON)
find_package(CGAL REQUIRED)
earthwork_add_benchmark(overlay_bench SOURCES overlay_bench.cpp LIBRARIES CGAL::CGAL)
