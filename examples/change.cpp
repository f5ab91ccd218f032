// What has moved between two surveys, and how far to trust the figure.

#include <earthwork/io/read.hpp>
#include <earthwork/measure/measure_change.hpp>

#include <cstdio>

namespace ew = earthwork;

int main() {
    const ew::surface before = ew::read_surface("examples/data/yard_empty.csv").surface;
    const ew::surface after = ew::read_surface("examples/data/yard.csv").surface;

    const ew::survey_errors errors{.random = 0.03, .systematic = 0.01};
    const ew::measured_change change =
        ew::measure_change(before, after, {.threshold = 0.1, .errors = errors}).whole;

    std::printf("gained %.0f m3, within %.0f m3 at 95%%\n", change.total.net(),
                change.uncertainty.margin_95());
    std::printf("%.0f m2 changed by more than 0.1 m\n", change.detected.area);
}
