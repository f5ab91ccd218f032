// A volume formula of your own, run by the same loop as the library's.

#include <earthwork/volume/grid_cut_fill.hpp>

#include <cstdio>
#include <vector>

namespace ew = earthwork;

/// Some contracts pay each cell wholly as cut or wholly as fill, by the mean of its corners.
struct whole_cells {
    // Optional: only mixed cells are then asked for.
    static constexpr bool mean_if_one_sign = true;

    ew::volumes operator()(const ew::method::cell& cell) const {
        const double net = cell.area() * cell.mean();
        return net < 0 ? ew::volumes{.cut = -net} : ew::volumes{.fill = net};
    }
};

int main() {
    const std::vector<double> heights{
        101.2, 100.6, 99.7,  //
        100.9, 100.1, 99.2,  //
        100.4, 99.8,  98.9,
    };
    const ew::grid_view ground{heights, {.columns = 3, .rows = 3, .spacing = {20, 20}}};

    const ew::volumes paid = ew::cut_fill(ground, ew::level{100}, whole_cells{});
    const ew::volumes dug = ew::cut_fill(ground, ew::level{100}, ew::method::triangles{});
    std::printf("whole cells: cut %.1f, fill %.1f\n", paid.cut, paid.fill);
    std::printf("exact:       cut %.1f, fill %.1f\n", dug.cut, dug.fill);
}
