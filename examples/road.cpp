// A new road from a centre line and a template, and its volumes by station.

#include <earthwork/io/read.hpp>
#include <earthwork/road/design_road.hpp>
#include <earthwork/road/measure_road.hpp>

#include <cstdio>
#include <vector>

namespace ew = earthwork;

int main() {
    const ew::surface ground = ew::read_surface("examples/data/works_ground.csv").surface;
    const ew::alignment line = ew::make_alignment({{512'020, 6'204'060}, {512'340, 6'204'180}});

    const std::vector<ew::road_strip> side{{.width = 3.5, .fall = 0.025}};
    const ew::road_template shape{.left = side, .right = side, .slopes = {.cut = 1, .fill = 0.5}};
    const ew::road_design road = ew::fit_road(ground, line, shape, {.breaks = {120, 240}});

    const ew::road_volumes volumes =
        ew::measure_road(ground, road.surface, line, {.interval = 100});
    for (const auto& [from, to, cut, fill] : volumes.stretches) {
        std::printf("%3.0f to %3.0f: cut %3.0f m3, fill %3.0f m3\n", from, to, cut, fill);
    }
}
