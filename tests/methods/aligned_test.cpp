#include <earthwork/volume/detail/aligned.hpp>
#include <earthwork/volume/detail/integrals.hpp>
#include <earthwork/volume/detail/pieces.hpp>

#include "support/methods.hpp"

namespace aligned_test {

/// The general overlay, which clips triangles and shares no arithmetic with the vector loop.
ew::volumes by_pieces(const ew::surface& ground, const ew::surface& design) {
    const ew::detail::pieces site(ground, design, std::nullopt);
    ew::volumes total = site.sum(ew::volumes{}, {}, "volumes", ew::detail::add_volumes);
    total.missing_area = site.missing_area(total.area);
    return total;
}

ew::grid_layout any_layout(support::dice& random) {
    ew::grid_layout layout{.columns = 2 + random.below(36),
                           .rows = 2 + random.below(7),
                           .spacing = {random.uniform(1, 9), random.uniform(1, 9)},
                           .origin = {random.uniform(0, 1e7), random.uniform(0, 1e7)},
                           .rotation = random.below(2) == 0 ? 0 : random.uniform(0, 360)};
    if (random.below(2) == 0) {
        for (std::size_t i = 0; i < layout.columns; ++i) {
            layout.column_offsets.push_back(3 * static_cast<double>(i) + random.uniform(0, 2));
        }
        for (std::size_t i = 0; i < layout.rows; ++i) {
            layout.row_offsets.push_back(5 * static_cast<double>(i) + random.uniform(0, 4));
        }
    }
    return layout;
}

/// With any height type, stride, row order, diagonals and mark for a missing height.
ew::grid any_grid(support::dice& random, const ew::grid_layout& layout) {
    ew::grid_options options{.order = static_cast<ew::row_order>(random.below(2)),
                             .column_stride = random.below(4) == 0 ? 2U : 1U,
                             .diagonals = static_cast<ew::diagonal>(random.below(3))};
    options.row_stride = layout.columns * options.column_stride + random.below(3);
    std::vector<ew::diagonal> rules((layout.columns - 1) * (layout.rows - 1));
    for (ew::diagonal& rule : rules) {
        rule = static_cast<ew::diagonal>(random.below(3));
    }
    if (random.below(3) == 0) {
        options.cell_diagonals = rules;
    }
    auto heights = support::rough_heights(random, options.row_stride * layout.rows);
    const double lift = random.below(3) == 0 ? 0.9 : 0;
    const std::array marks{ew::detail::no_height, HUGE_VAL, -HUGE_VAL, -9999.9};
    const double mark = marks[random.below(marks.size())];
    const double missing = random.below(2) == 0 ? 0.03 : 0;
    for (double& z : heights) {
        z = random.uniform() < missing ? mark : z + lift;
    }
    if (std::isfinite(mark)) {
        options.no_data = mark;
    }
    if (random.below(2) == 0) {
        std::vector<float> floats(heights.size());
        std::ranges::transform(heights, floats.begin(),
                               [](double z) { return static_cast<float>(z); });
        return {std::move(floats), layout, options};
    }
    return {std::move(heights), layout, options};
}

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
    const auto total = ew::detail::aligned_cut_fill(ridge, valley, {});
    REQUIRE(total);
    CHECK(total->cut == support::relative(4, 1e-15));
    CHECK(total->fill == 0);
}

TEST_CASE("the fast path declines surfaces that do not share their nodes") {
    const std::vector<double> heights(4);
    const ew::grid_view here(heights, {.columns = 2, .rows = 2});
    const ew::grid_view there(heights, {.columns = 2, .rows = 2, .origin = {0.5, 0}});
    CHECK(!ew::detail::aligned_cut_fill(here, there, {}));
    CHECK(!ew::detail::aligned_cut_fill(ew::level{0}, ew::level{1}, {}));
}

}  // namespace aligned_test
