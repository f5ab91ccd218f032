// A grade line that balances cut and fill along a profile, and the haul along it.

#include <earthwork/design/fit_grade_line.hpp>
#include <earthwork/haul/mass_curve.hpp>
#include <earthwork/io/read.hpp>
#include <earthwork/volume/section_template.hpp>

#include <cstdio>

namespace ew = earthwork;

int main() {
    const ew::profile ground = ew::read_profile("examples/data/baran_profile.csv").profile;
    const ew::section_template road{.width = 10, .slopes = {.cut = 1, .fill = 0.5}};

    const ew::grade_line_design best =
        ew::fit_grade_line(ground, {.breaks = {217, 372}, .max_grade = 0.02, .road = road});
    for (const ew::grade_vertex& vertex : best.line.vertices) {
        std::printf("station %3.0f: height %.2f m\n", vertex.station, vertex.height);
    }

    const ew::line_volumes line = ew::template_volumes(ground, best.design, road, {.interval = 1});
    const ew::mass_curve haul = ew::make_mass_curve(line.stretches);
    std::printf("cut %.0f m3, fill %.0f m3, mean haul %.0f m\n", line.cut, line.fill,
                haul.mean_distance);
}
