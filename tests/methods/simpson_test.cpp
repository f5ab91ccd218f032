#include <earthwork/volume/method/simpson.hpp>

#include "support/methods.hpp"

#include <numbers>

namespace simpson_test {

using ew::method::simpson;
using support::relative;
using support::within;

ew::grid_layout unit_square(std::size_t across, std::size_t up) {
    return {.columns = across + 1,
            .rows = up + 1,
            .spacing = {1 / static_cast<double>(across), 1 / static_cast<double>(up)}};
}

TEST_CASE("Simpson's net is exact for cubics, for even and odd counts of cells") {
    for (const std::size_t across : {2U, 3U, 4U, 5U, 19U, 34U}) {
        for (const std::size_t up : {2U, 3U, 7U}) {
            CAPTURE(across);
            CAPTURE(up);
            const ew::grid ground = support::grid_of(
                unit_square(across, up),
                [](double x, double y) { return (x * x * x + x) * (y * y * y - 2 * y * y + 1); });
            const ew::volumes total = ew::cut_fill(ground, ew::level{0.3}, simpson{});
            CHECK(total.net() == within(0.3 - 0.75 * 7 / 12, 1e-14));
            CHECK(total.area == relative(1, 1e-14));
        }
    }
}

TEST_CASE("Simpson splits a plane exactly, even across a single cell") {
    for (const std::size_t cells : {1U, 2U, 3U, 6U, 21U}) {
        CAPTURE(cells);
        const ew::grid ground = support::grid_of(
            unit_square(cells, cells), [](double x, double y) { return x / 0.9 + y / 0.7; });
        CHECK(ew::cut_fill(ground, ew::level{1}, simpson{}).fill == relative(0.9 * 0.7 / 6, 1e-13));
    }
}

TEST_CASE("Simpson finds the cut of a parabola between nodes that are all fill") {
    const ew::grid ground = support::grid_of(
        unit_square(2, 2), [](double x, double /*y*/) { return (x - 0.1) * (0.4 - x); });
    CHECK(ew::cut_fill(ground, ew::level{0}, simpson{}).cut == relative(0.027 / 6, 1e-13));
}

TEST_CASE("Simpson's cut and fill are each of fourth order on smooth ground") {
    // A Gaussian hill against a level: the cut is a cap, and the net a product of error functions.
    constexpr double k = 9;
    constexpr double level = 0.4;
    const auto hill = [](double x, double y) {
        return std::exp(-k * ((x - 0.47) * (x - 0.47) + (y - 0.56) * (y - 0.56)));
    };
    const auto across = [](double top) {
        return (std::erf(3 * top) + std::erf(3 * (1 - top))) / 6;
    };
    const double cut = std::numbers::pi / k * (1 - level + level * std::log(level));
    const double fill = cut + level - std::numbers::pi * across(0.47) * across(0.56);
    for (const std::size_t cells : {16U, 17U, 32U, 33U, 64U, 65U, 128U, 129U, 256U, 512U}) {
        CAPTURE(cells);
        const ew::volumes total = ew::cut_fill(support::grid_of(unit_square(cells, cells), hill),
                                               ew::level{level}, simpson{});
        // The textbook bound on the net: h^4 / 180 times the greatest fourth derivative along each
        // axis. A rule of third order would break it on the finer grids.
        const double bound = 2 * 12 * k * k / 180 * std::pow(static_cast<double>(cells), -4);
        CHECK(total.cut == within(cut, bound));
        CHECK(total.fill == within(fill, bound));
    }
}

TEST_CASE("on every path Simpson covers the cells that triangles do, and its cells add up") {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        CAPTURE(seed);
        support::dice random(seed);
        const ew::grid_layout layout{.columns = 2 + random.below(60), .rows = 2 + random.below(8)};
        const ew::grid ground(support::rough_heights(random, layout.columns * layout.rows, 0.03),
                              layout);
        const auto site = ew::detail::pair_of(ground, ew::level{0});
        ew::volumes by_cells;
        for (std::size_t row = 0; row + 1 < layout.rows; ++row) {
            for (std::size_t column = 0; column + 1 < layout.columns; ++column) {
                by_cells += ew::detail::simpson_cell(site, column, row);
            }
        }
        const ew::volumes portable =
            ew::detail::sum_grid(site, simpson{}, {{}, ew::detail::vector_path::portable});
        CHECK(portable.area == ew::cut_fill(ground, ew::level{0}, ew::method::triangles{}).area);
        CHECK(portable.net() == within(by_cells.net(), 1e-13 * layout.area()));
        // On noise the quadrature of a whole panel is coarser than that of its cells.
        CHECK(portable.cut == within(by_cells.cut, 0.01 * (by_cells.cut + by_cells.fill)));
        for (const auto path : support::vector_paths()) {
            CAPTURE(path);
            support::check_same_volumes(ew::detail::sum_grid(site, simpson{}, {{}, path}),
                                        portable);
        }
    }
}

TEST_CASE("Simpson refuses uneven spacing, and takes even offsets") {
    const std::vector<double> heights(8, 1);
    const auto with = [&](double last) {
        const ew::grid_view ground(heights,
                                   {.columns = 2, .rows = 4, .row_offsets = {0.1, 0.2, 0.3, last}});
        return ew::cut_fill(ground, ew::level{0}, simpson{});
    };
    CHECK(with(0.4).cut == relative(0.3));
    CHECK(support::message_of([&] { return with(0.5); }) ==
          support::mentions{"rows 0 and 1 are 0.1 apart and rows 2 and 3 are 0.2 apart"});
}

}  // namespace simpson_test
