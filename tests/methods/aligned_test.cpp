#include <earthwork/volume/detail/grid/aligned.hpp>

#include "support/random_grids.hpp"

namespace aligned_test {

using support::any_grid;
using support::any_layout;
using support::by_pieces;

TEST_CASE("on every path the vector loop agrees with the overlay, whichever surface is the grid") {
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        CAPTURE(seed);
        support::dice random(seed);
        const ew::grid_layout layout = any_layout(random);
        const ew::surface nodes = any_grid(random, layout);
        const std::array<ew::surface, 3> others{
            any_grid(random, layout), ew::level{0},
            ew::plane{layout.origin.x, layout.origin.y, 0.1, 0.004, -0.01}};
        const ew::surface& other = others[seed % 3];
        const ew::volumes expected = by_pieces(nodes, other);
        for (const auto path : support::vector_paths()) {
            CAPTURE(path);
            const auto by_loop = [&](const ew::surface& ground, const ew::surface& design) {
                return ew::detail::sum_grid(*ew::detail::aligned_pair(ground, design),
                                            ew::method::triangles{}, {{}, path});
            };
            support::check_same_volumes(by_loop(nodes, other), expected);
            ew::volumes swapped = by_loop(other, nodes);
            std::swap(swapped.cut, swapped.fill);
            support::check_same_volumes(swapped, expected);
        }
    }
}

TEST_CASE("equal heights under crossing diagonals enclose a tetrahedron") {
    const std::vector<double> heights{1, 0, 0, 1};
    const ew::grid_layout layout{.columns = 2, .rows = 2, .spacing = {3, 4}};
    const ew::grid_view ridge(heights, layout, {.diagonals = ew::diagonal::rising});
    const ew::grid_view valley(heights, layout, {.diagonals = ew::diagonal::falling});
    const auto total = ew::detail::aligned_cut_fill(ridge, valley, {}, {});
    REQUIRE(total);
    CHECK(total->cut == support::relative(4, 1e-15));
    CHECK(total->fill == 0);
}

TEST_CASE("the fast path declines surfaces that do not share their nodes") {
    const std::vector<double> heights(4);
    const ew::grid_view here(heights, {.columns = 2, .rows = 2});
    const ew::grid_view there(heights, {.columns = 2, .rows = 2, .origin = {0.5, 0}});
    CHECK(!ew::detail::aligned_cut_fill(here, there, {}, {}));
    CHECK(!ew::detail::aligned_cut_fill(ew::level{0}, ew::level{1}, {}, {}));
}

}  // namespace aligned_test
