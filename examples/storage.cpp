// The water that a hollow holds, level by level, until it spills.

#include <earthwork/io/read.hpp>
#include <earthwork/measure/measure_storage.hpp>

#include <cstdio>

namespace ew = earthwork;

int main() {
    const ew::surface yard = ew::read_surface("examples/data/yard.csv").surface;
    const ew::storage_result sump = ew::measure_storage(yard, {512'066, 6'204'012}, {.step = 0.5});

    for (const ew::storage_stage& stage : sump.stages) {
        std::printf("at %.2f m: %5.1f m3 under %5.1f m2\n", stage.level, stage.volume, stage.area);
    }
    std::printf("it spills at E %.1f, N %.1f\n", sump.spill.x, sump.spill.y);
}
