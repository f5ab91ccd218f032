// A level pad, with side slopes out to where they meet the ground.

#include <earthwork/io/read.hpp>
#include <earthwork/volume/grade_pads.hpp>

#include <cstdio>

namespace ew = earthwork;

int main() {
    const ew::surface ground = ew::read_surface("examples/data/hillside.csv").surface;

    const ew::region outline{{512'030, 6'204'040}, {512'150, 6'204'040}, {512'150, 6'204'080},
                             {512'080, 6'204'080}, {512'080, 6'204'120}, {512'030, 6'204'120}};
    const ew::side_slopes slopes{.cut = 1.0 / 2, .fill = 1.0 / 3};  // Rise over run.
    const ew::pad_grading works = ew::grade_pads(ground, {{outline, ew::level{85.8}, slopes}});

    const ew::graded_pad& pad = works.pads.front();
    std::printf("the pad:    cut %6.1f m3, fill %6.1f m3\n", pad.within.cut, pad.within.fill);
    std::printf("its slopes: cut %6.1f m3, fill %6.1f m3\n", pad.slopes.cut, pad.slopes.fill);
    std::printf("they have %.0f m2 of face, and reach out %.1f m\n", works.face_area, pad.reach);
}
