set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE ON)
find_package(CGAL REQUIRED)
earthwork_add_benchmark(clouds_bench SOURCES clouds_bench.cpp LIBRARIES CGAL::CGAL)
