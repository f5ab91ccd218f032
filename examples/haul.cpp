// The cheapest way to move the soil, with a borrow pit and a tip, and the bill for it.

#include <earthwork/haul/estimate.hpp>
#include <earthwork/haul/plan_haul.hpp>

#include <cstdio>
#include <vector>

namespace ew = earthwork;

int main() {
    // On a real site, give plan_haul the cells of make_cartogram.
    const std::vector<ew::haul_place> places{
        {.cut = 900, .cut_centre = {0, 0, 0}, .unfit = 100},
        {.fill = 525, .fill_centre = {40, 0, 0}},
        {.fill = 420, .fill_centre = {300, 0, 0}},
    };
    const ew::haul_plan plan = ew::plan_haul(
        places, {.loosening = 1.05,
                 .price = 0.01,
                 .borrow_pits = {{.name = "quarry", .place = {500, 0, 0}, .price = 4}},
                 .spoil_tips = {{.name = "gully", .place = {-150, 0, 0}, .price = 2}}});
    for (const ew::haul_route& route : plan.routes) {
        std::printf("%.0f m3 from x = %.0f to %.0f%s\n", route.volume, route.from.place.x,
                    route.to.place.x, route.unfit ? ", unfit for fill" : "");
    }

    const ew::cost_estimate bill = ew::make_estimate(
        plan, {.haul = {{.machine = "bulldozer", .up_to = 50, .price = 1.5},
                        {.machine = "lorry", .price = 2, .price_per_distance = 0.01}},
               .overhead = 0.18});
    for (const ew::estimate_item& item : bill.items) {
        std::printf("%-10s %4.0f m3 at %.2f: %7.2f\n", item.name.c_str(), item.quantity, item.price,
                    item.cost);
    }
    std::printf("with overhead %.2f\n", bill.total);
}
