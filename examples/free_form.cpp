// The surface of least volume that joins a building and its car park to a hillside.

#include <earthwork/design/fit_free_form.hpp>

#include <cstdio>

namespace ew = earthwork;

int main() {
    const ew::plane ground{.z0 = 50, .slope_x = 0.02, .slope_y = 0.08};
    const ew::free_form_layout layout{
        .max_slope = 1.0 / 3,
        .spacing = 2.5,
        .terraces = {{.name = "Hall", .outline = ew::box{{30, 55}, {70, 80}}}},
        .zones = {{.name = "Car park",
                   .outline = ew::box{{30, 25}, {70, 55}},
                   .max_slope = 0.05,
                   .min_fall = {{.slope = 0.01, .azimuth = 180}}}}};
    const ew::free_form_design design =
        ew::fit_free_form(ground, layout, {.boundary = ew::box{{0, 0}, {100, 100}}});

    std::printf("hall at %.2f m, cut %.0f m3\n", design.terraces[0].plane.z0, design.total.cut);
    for (const ew::binding_limit& limit : design.binding) {
        std::printf("easing %s by %.3f saves up to %.0f m3\n", limit.name.c_str(), limit.easing,
                    limit.saving);
    }
}
