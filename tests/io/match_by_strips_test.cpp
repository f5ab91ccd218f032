#include <earthwork/io/cut_fill_by_strips.hpp>
#include <earthwork/io/read.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include "support/check.hpp"
#include "support/workspace.hpp"

namespace match_by_strips_test {

using support::relative;

/// Nodes a unit apart, without heights in the ten columns to the west.
ew::grid with_margin(std::size_t columns, std::size_t rows, ew::point2 origin) {
    std::vector<float> heights(columns * rows, 5);
    for (std::size_t row = 0; row < rows; ++row) {
        std::fill_n(&heights[row * columns], 10, std::nanf(""));
    }
    return {std::move(heights), {.columns = columns, .rows = rows, .origin = origin}};
}

void check(const ew::volumes_with_unmatched& found, double common, double ground, double design) {
    CHECK(found.total.area == relative(common));
    CHECK(found.unmatched.ground == relative(ground - common));
    CHECK(found.unmatched.design == relative(design - common));
}

TEST_CASE("the area without a counterpart leaves out a raster's empty margin") {
    const ew::surface ground = with_margin(31, 11, {0, 0});     // 10 to 30 by 0 to 10.
    const ew::surface design = with_margin(41, 21, {15.5, 4});  // 25.5 to 55.5 by 4 to 24.
    const ew::surface pad =
        ew::triangulate(std::vector<ew::point3>{{8, 1, 0}, {12, 1, 0}, {12, 3, 0}, {8, 3, 0}});
    check(ew::cut_fill_with_unmatched(ground, design), 4.5 * 6, 200, 600);
    check(ew::cut_fill_with_unmatched(ground, design,
                                      {.boundary = ew::region(ew::box{{20, 0}, {40, 8}})}),
          4.5 * 4, 80, 14.5 * 4);
    check(ew::cut_fill_with_unmatched(ground, pad), 4, 200, 8);
    check(ew::cut_fill_with_unmatched(ground, ew::surface(ew::level{1})), 200, 200, 200);
}

#ifdef EARTHWORK_WITH_GDAL

/// The same in a file, as 16-bit integers.
ew::surface_source in_a_file(const support::workspace& folder, const std::string& name, int columns,
                             int rows, ew::point2 origin) {
    std::string row;
    for (int column = 0; column < columns; ++column) {
        row += column < 10 ? "\x7f\xff" : "\x01\x01";
    }
    std::string bytes;
    for (int i = 0; i < rows; ++i) {
        bytes += row;
    }
    static_cast<void>(folder.write(
        name + ".hdr",
        ew::detail::text("nrows ", rows, "\nncols ", columns,
                         "\nnbits 16\nbyteorder M\nnodata 32767\nxdim 1\nydim 1\nulxmap ", origin.x,
                         "\nulymap ", origin.y + rows - 1, '\n')));
    return ew::open_raster(folder.write(name + ".bil", bytes)).value();
}

TEST_CASE("by strips, each row of both rasters counts once, also beyond the other") {
    const support::workspace folder;
    // Each has three strips. 10 to 1010 by 0 to 1100, and 910.5 to 1910.5 by -200.25 to 1299.75.
    const ew::surface_source low = in_a_file(folder, "low", 1011, 1101, {0, 0});
    const ew::surface_source tall = in_a_file(folder, "tall", 1011, 1501, {900.5, -200.25});
    check(ew::cut_fill_with_unmatched(low, tall), 99.5 * 1100, 1100e3, 1500e3);
    check(ew::cut_fill_with_unmatched(tall, low, {.run = {.threads = 1}}), 99.5 * 1100, 1500e3,
          1100e3);
    check(ew::cut_fill_with_unmatched(low, tall,
                                      {.boundary = ew::region(ew::box{{900, -50}, {1000, 700}})}),
          89.5 * 700, 100 * 700, 89.5 * 750);
    check(ew::cut_fill_with_unmatched(ew::surface(with_margin(31, 11, {-15, -5})), low), 25, 200,
          1100e3);
}

#endif

}  // namespace match_by_strips_test
