earthwork_add_benchmark(free_form_bench SOURCES free_form_bench.cpp)
target_compile_definitions(free_form_bench PRIVATE EARTHWORK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
