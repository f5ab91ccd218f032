earthwork_add_benchmark(io_bench SOURCES io_bench.cpp LIBRARIES earthwork::gdal)
