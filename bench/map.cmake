earthwork_add_benchmark(map_bench SOURCES map_bench.cpp)
