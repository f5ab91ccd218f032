// The plane whose cut makes its fill, and that drains to the west.

#include <earthwork/design/fit_plane.hpp>
#include <earthwork/io/read.hpp>

#include <cstdio>
#include <string>

namespace ew = earthwork;

int main() {
    const ew::surface ground = ew::read_surface("examples/data/hillside.csv").surface;

    ew::plane_options options{.loosening = 1.05, .aim = ew::plane_aim::volume};
    options.min_fall = {{.slope = 0.02, .azimuth = 270}};
    const ew::plane_design best = ew::fit_plane(ground, options);

    std::printf("falls %.2f%% towards %.0f degrees\n", 100 * best.plane.slope(),
                best.plane.fall_azimuth());
    std::printf("cut %.0f m3, fill %.0f m3\n", best.total.cut, best.total.fill);
    for (const std::string& limit : best.binding) {
        std::printf("held by %s\n", limit.c_str());
    }

    options.max_slope = 0.01;  // No plane is that flat and falls 2%.
    try {
        static_cast<void>(ew::fit_plane(ground, options));
    } catch (const ew::infeasible& clash) {
        std::puts(clash.what());
    }
}
