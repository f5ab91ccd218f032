// The levels of three terraces that together balance and move the least soil.

#include <earthwork/design/fit_terraces.hpp>
#include <earthwork/io/read.hpp>

#include <cstdio>
#include <vector>

namespace ew = earthwork;

int main() {
    const ew::surface ground = ew::read_surface("examples/data/works_ground.csv").surface;

    const std::vector<ew::terrace> terraces{
        {.name = "Low", .outline = ew::box{{512'040, 6'204'060}, {512'130, 6'204'160}}},
        {.name = "Middle", .outline = ew::box{{512'130, 6'204'060}, {512'220, 6'204'160}}},
        {.name = "High", .outline = ew::box{{512'220, 6'204'060}, {512'310, 6'204'160}}},
    };
    const std::vector<ew::terrace_step> steps{
        {.upper = "Middle", .lower = "Low", .height = {1, 4}},
        {.upper = "High", .lower = "Middle", .height = {1, 4}},
    };
    const ew::terrace_design design = ew::fit_terraces(ground, terraces, {.steps = steps});

    for (const ew::placed_terrace& each : design.terraces) {
        std::printf("%-6s at %.2f m: cut %5.0f m3, fill %5.0f m3\n", each.name.c_str(),
                    each.plane.z0, each.total.cut, each.total.fill);
    }
}
