#include <earthwork/volume/detail/overlay/grid_overlay.hpp>
#include <earthwork/volume/detail/pieces/integrals.hpp>
#include <earthwork/volume/detail/pieces/pieces.hpp>

#include "support/check.hpp"

#include <array>
#include <vector>

namespace grid_overlay_test {

using ew::detail::cell_window;
using ew::detail::grid_overlay;
using ew::detail::vector_path;
using support::relative;
using support::within;

constexpr std::array rules{ew::diagonal::along_contours, ew::diagonal::rising,
                           ew::diagonal::falling};

std::vector<vector_path> paths() {
    std::vector<vector_path> all;
    for (const vector_path path : {vector_path::portable, vector_path::avx2, vector_path::avx512}) {
        if (path <= ew::detail::widest_path()) {
            all.push_back(path);
        }
    }
    return all;
}

template <class Height>
ew::grid grid_of(const ew::grid_layout& layout, ew::diagonal rule, const Height& height) {
    std::vector<double> heights(layout.columns * layout.rows);
    for (std::size_t i = 0; i < heights.size(); ++i) {
        heights[i] = height(layout.node(i % layout.columns, i / layout.columns));
    }
    return {heights, layout, {.diagonals = rule}};
}

/// Noise with voids, stored in one of the ways that a view takes.
ew::grid noise(support::dice& dice, const ew::grid_layout& layout, double level = 100) {
    const std::size_t stride = 1 + dice.below(2);
    const ew::grid_options options{
        .order = dice.below(2) == 0 ? ew::row_order::south_first : ew::row_order::north_first,
        .column_stride = stride,
        .row_stride = layout.columns * stride + dice.below(3),
        .no_data = -9999,
        .diagonals = rules[dice.below(3)]};
    const std::array voids{-9999.0, std::nan(""), HUGE_VAL};
    const bool stepped = dice.below(4) == 0;  // For ties between diagonals, and exact zeros.
    std::vector<double> heights(options.row_stride * layout.rows);
    for (double& z : heights) {
        const double rise = dice.uniform(-1.5, 1.5);
        z = dice.below(40) == 0 ? voids[dice.below(3)]
                                : level + (stepped ? std::round(rise) : rise);
    }
    if (dice.below(2) == 0) {
        return {heights, layout, options};
    }
    std::vector<float> floats(heights.size());
    std::ranges::transform(heights, floats.begin(), [](double z) { return static_cast<float>(z); });
    return {floats, layout, options};
}

ew::volumes by_pieces(const ew::grid& ground, const ew::grid& design,
                      const std::optional<ew::region>& boundary = {}) {
    return ew::detail::pieces(ground, design, boundary)
        .sum(ew::volumes{}, {.threads = 1}, "volumes", ew::detail::add_volumes);
}

ew::volumes by_windows(const ew::grid& ground, const ew::grid& design, bool ground_leads,
                       vector_path path, std::size_t size = 7) {
    const ew::grid_layout& leader = (ground_leads ? ground : design).layout();
    grid_overlay overlay(ground, design, ground_leads, path);
    ew::volumes total;
    for (std::size_t south = 0; south + 1 < leader.rows; south += size) {
        for (std::size_t west = 0; west + 1 < leader.columns; west += size) {
            const ew::volumes part =
                overlay.sum({west, south, (std::min)(west + size, leader.columns - 1),
                             (std::min)(south + size, leader.rows - 1)});
            REQUIRE((part.cut >= 0 && part.fill >= 0 && part.area >= 0));
            total += part;
        }
    }
    return total;
}

void check_same(const ew::volumes& actual, const ew::volumes& expected) {
    CHECK(actual.cut == relative(expected.cut));
    CHECK(actual.fill == relative(expected.fill));
    CHECK(actual.area == relative(expected.area));
}

void check_against_pieces(const ew::grid& ground, const ew::grid& design) {
    const ew::volumes expected = by_pieces(ground, design);
    for (const vector_path path : paths()) {
        CAPTURE(static_cast<int>(path));
        check_same(by_windows(ground, design, true, path), expected);
        check_same(by_windows(ground, design, false, path, 64), expected);
    }
}

TEST_CASE("the overlay of two grids agrees with the pieces at any shift, spacing and angle") {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        support::dice dice(seed);
        const ew::point2 origin = seed % 3 == 0 ? ew::point2{1e7, -9e6} : ew::point2{};
        const double rotation = seed % 4 < 2 ? 0 : dice.uniform(-180, 180);
        const double turn = seed % 2 == 0 ? 0 : dice.uniform(-180, 180);
        const ew::grid_layout fine{
            15, 12, {dice.uniform(0.7, 1.3), dice.uniform(0.7, 1.3)}, origin, rotation};
        ew::grid_layout coarse{
            9, 10, {dice.uniform(0.8, 3), dice.uniform(0.8, 3)}, {}, rotation + turn};
        coarse.origin = fine.node(7, 6) - coarse.node(4, 4) +
                        ew::point2{dice.uniform(-3, 3), dice.uniform(-3, 3)};
        const ew::grid ground = noise(dice, fine);
        check_against_pieces(ground, noise(dice, coarse));
        check_against_pieces(ground, noise(dice, coarse, seed % 8 < 4 ? 97 : 110));
    }
}

TEST_CASE("the overlay of two grids agrees with the pieces where their lines coincide or nearly") {
    std::uint64_t seed = 0;
    for (const double turn : {0.0, 1e-14, -1e-9, 45.0, 90.0, 180.0, -90 + 1e-13}) {
        for (const double ratio : {1.0, 1.5, 2.0, std::sqrt(2.0)}) {
            for (const ew::point2 shift :
                 {ew::point2{0, 0}, {0.5, 0.5}, {0.5, 0}, {1, 0}, {1e-9, 0}, {2e-15, -1e-15}}) {
                CAPTURE(++seed);
                support::dice dice(seed);
                const double size = seed % 5 < 2 ? 1 : 0.1;
                const ew::grid_layout fine{9, 9, {size, size}, {}, seed % 7 < 5 ? 0.0 : 30.0};
                ew::grid_layout coarse{7, 7, ratio * fine.spacing, {}, fine.rotation + turn};
                coarse.origin = fine.node(4, 4) - coarse.node(3, 3) + shift.x * fine.node(1, 0) +
                                shift.y * fine.node(0, 1);
                const ew::grid ground = noise(dice, fine);
                check_against_pieces(ground, noise(dice, coarse));
                check_against_pieces(ground, noise(dice, coarse, 90));
            }
        }
    }
}

TEST_CASE("the overlay of two grids holds for very different and very long cells") {
    support::dice dice(1);
    const auto rough = [&](ew::point2) { return dice.uniform(-1, 1); };
    for (const double turn : {0.0, 20.0}) {
        for (const ew::point2 spacing : {ew::point2{8, 8}, {150, 0.9}, {1000, 1000}}) {
            CAPTURE(turn);
            CAPTURE(spacing.x);
            const ew::grid ground = grid_of({140, 6}, rules[0], rough);
            ew::grid_layout coarse{3, 3, spacing, {}, turn};
            coarse.origin = ew::point2{70.3, 2.6} - coarse.node(1, 1);
            check_against_pieces(ground, grid_of(coarse, rules[0], rough));
            check_against_pieces(
                ground, grid_of(coarse, rules[0], [&](ew::point2 p) { return rough(p) + 9; }));
        }
    }
}

TEST_CASE("a window of the overlay holds what its outline does as a boundary") {
    support::dice dice(2);
    const ew::grid_layout fine{20, 20, {1, 1}, {500, 700}, 10};
    const ew::grid ground = noise(dice, fine);
    const ew::grid design = noise(dice, {9, 9, {1.3, 1.2}, {501, 701}, 25});
    const ew::region outline(
        std::vector{fine.node(3, 5), fine.node(12, 5), fine.node(12, 9), fine.node(3, 9)});
    for (const vector_path path : paths()) {
        grid_overlay overlay(ground, design, true, path);
        const ew::volumes first = overlay.sum({3, 5, 12, 9});
        check_same(first, by_pieces(ground, design, outline));
        CHECK(overlay.sum({15, 0, 19, 4}) == ew::volumes{});
        CHECK(overlay.sum(cell_window{}) == ew::volumes{});
        CHECK(overlay.sum({3, 5, 12, 9}) == first);
    }
}

TEST_CASE("a grid that only touches another from above gives no cut at all") {
    for (std::uint64_t seed = 0; seed < 24; ++seed) {
        CAPTURE(seed);
        support::dice dice(seed);
        const double ratio = std::array{1.0, 1.5, 2.0, 7.7}[seed % 4];
        const ew::grid_layout coarse{6, 6, {ratio, ratio}, {0.5, -1}, seed % 8 < 4 ? 0.0 : 33.0};
        const ew::grid low = grid_of({12, 12}, rules[seed % 3], [&](ew::point2) {
            return 100.1 - (std::max)(dice.uniform(-2, 1), 0.0);
        });
        const ew::grid high = grid_of(coarse, rules[dice.below(3)], [&](ew::point2) {
            return 100.1 + (std::max)(dice.uniform(-2, 1), 0.0);
        });
        const double between = by_pieces(low, high).fill;
        for (const vector_path path : paths()) {
            const ew::volumes filled = by_windows(low, high, true, path);
            const ew::volumes dug = by_windows(high, low, seed % 5 == 0, path);
            CHECK(filled.cut == 0);
            CHECK(filled.fill == relative(between));
            CHECK(dug.fill == 0);
            CHECK(dug.cut == relative(between));
        }
    }
}

TEST_CASE("one surface on two lattices has neither cut nor fill") {
    const auto rough = [](ew::point2 p) { return 50 + std::sin(7 * p.x * p.y + p.x); };
    const auto level = [](ew::point2) { return 50.1; };
    const auto slope = [](ew::point2 p) { return p.x / 4 - p.y / 8; };
    const ew::grid_layout fine{10, 10};
    for (const vector_path path : paths()) {
        const auto check_none = [&](const ew::grid& ground, const ew::grid& design, double area) {
            const ew::volumes found = by_windows(ground, design, true, path);
            CHECK(found.cut == 0);
            CHECK(found.fill == 0);
            CHECK(found.area == within(area, 1e-12));
        };
        for (const ew::diagonal rule : rules) {
            check_none(grid_of(fine, rule, rough), grid_of({10, 10, {1, 1}, {1, 2}}, rule, rough),
                       56);
            check_none(grid_of(fine, rule, level),
                       grid_of({3, 3, {1.5, 2}, {5, 1}, 40}, rules[0], level), 12);
            check_none(grid_of(fine, rule, slope),
                       grid_of({5, 5, {1.5, 1.5}, {0.5, 0.25}}, rules[2], slope), 36);
        }
    }
}

TEST_CASE("the overlay leaves uneven spacing and diagonals by the cell to the pieces") {
    const std::vector<double> heights(4, 0.0);
    const std::array each{ew::diagonal::falling};
    CHECK(ew::detail::is_regular(ew::grid(heights, {2, 2})));
    CHECK(!ew::detail::is_regular(ew::grid(heights, {2, 2}, {.cell_diagonals = each})));
    CHECK(!ew::detail::is_regular(
        ew::grid(heights, {.columns = 2, .rows = 2, .row_offsets = {0, 3}})));
}

}  // namespace grid_overlay_test
