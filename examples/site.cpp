// A whole site in one call: design, volumes, haul and cost, and a report in the folder `graded`.

#include <earthwork/io/read.hpp>
#include <earthwork/report/write_report.hpp>
#include <earthwork/site/plan_site.hpp>

#include <cstdio>

namespace ew = earthwork;

int main() {
    const auto [ground, file] =
        ew::read_surface("examples/data/hillside.csv", {.unit = ew::length_unit::metre});
    const ew::site_result site = ew::plan_site({
        .name = "Hillside",
        .ground = ground,
        .design = ew::plane_options{.max_slope = 0.02},
        .loosening = 1.05,
        .topsoil = {.stripped = 0.2},
        .strata = {.layers = {{.name = "Clay", .price = 3.2}}},
        .prices = {.haul = {{.machine = "Scraper", .price_per_distance = 0.012}}, .placing = 1.8},
        .cell = 20,
    });

    std::printf("cut %.0f m3, fill %.0f m3\n", site.total.cut, site.total.fill);
    std::printf("mean haul %.0f m, cost %.0f EUR\n", site.haul.mean_distance, site.estimate->total);
    ew::write_report("graded", site,
                     {.coordinates = file.coordinates, .inputs = {file}, .currency = "EUR"});
}
