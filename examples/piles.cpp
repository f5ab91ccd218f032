// The volume of each stockpile on a survey, and a report in the folder `stock`.

#include <earthwork/io/read.hpp>
#include <earthwork/measure/measure_piles.hpp>
#include <earthwork/report/measure_reports.hpp>

#include <cstdio>

namespace ew = earthwork;

int main() {
    const ew::surface yard = ew::read_surface("examples/data/yard.csv").surface;
    const ew::outlines_file drawn = ew::read_outlines("examples/data/yard_piles.dxf");

    // Two piles lean on each other, and the line between them is not on the floor.
    const ew::piles_result stock =
        ew::measure_piles(yard, drawn.outlines, {.skip_shared_toe = true});
    for (const ew::pile& pile : stock.piles) {
        std::printf("pile %s: %.1f m3, %.2f m high\n", pile.name.c_str(), pile.volume, pile.height);
    }
    ew::write_pile_report("stock", stock);
}
