#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/grade_pads.hpp>

#include "support/check.hpp"
#include "support/fall_lines.hpp"
#include "support/pads.hpp"

#include <cmath>
#include <initializer_list>
#include <limits>
#include <vector>

namespace fall_lines_test {

using support::relative;
using support::within;

constexpr double wall = std::numeric_limits<double>::infinity();

/// Lots on rough hills that are in places steeper than their slopes.
struct estate {
    support::dice luck;
    ew::point2 at = luck.below(2) == 0 ? ew::point2{} : ew::point2{2667772, 6479312};
    double rounding = pick({0.1, 0.1, 0.01, 1e-9});
    ew::surface ground = rough_ground();
    std::vector<ew::pad> pads{};
    ew::pad_options options{.corner_step = pick({5, 5, 5, 20, 90}), .run = {.threads = 1}};

    explicit estate(std::uint64_t seed) : luck(seed) {
        const double angle = luck.below(2) == 0 ? 0 : luck.uniform(0, 3);
        const ew::point2 u{std::cos(angle), std::sin(angle)};
        const double gap = pick({0, 0, 2, 6});
        const double stagger = pick({0, 0, 5});
        const bool to_millimetres = luck.below(4) == 0;
        const std::size_t count = 1 + luck.below(6);
        for (std::size_t i = 0; i < count; ++i) {
            const auto column = static_cast<double>(i % 3);
            const ew::point2 low{column * (16 + gap) - 24, (i < 3 ? -12 : gap) + column * stagger};
            ew::polygon lot = lot_shape();
            const auto put = [&](ew::polyline& ring) {
                for (ew::point2& p : ring) {
                    p = (low.x + p.x) * u + (low.y + p.y) * ew::point2{-u.y, u.x};
                    p = at +
                        (to_millimetres ? ew::point2{rounded(p.x, 1e-3), rounded(p.y, 1e-3)} : p);
                }
            };
            put(lot.outline);
            for (ew::polyline& hole : lot.holes) {
                put(hole);
            }
            add_pad(lot);
        }
        if (luck.below(8) == 0) {
            options.boundary = ew::region{at + ew::point2{-48, -40}, at + ew::point2{44, -46},
                                          at + ew::point2{48, 45}, at + ew::point2{-45, 48}};
        }
    }

    double pick(std::initializer_list<double> choices) {
        return choices.begin()[luck.below(choices.size())];
    }

    static double rounded(double value, double step) { return step * std::round(value / step); }

    ew::surface rough_ground() {
        const double relief = pick({0, 1, 3, 6});
        const double tilt = pick({0, 0.1, 0.3});
        const double noise = pick({0, 0.1, 0.5});
        const double phase = luck.uniform(0, 6);
        const bool holed = luck.below(8) == 0;
        const auto height = [&](ew::point2 p) {
            return rounded(100 + tilt * p.x +
                               relief * std::sin(p.x / 11 + phase) * std::cos(p.y / 14 - phase) +
                               noise * luck.uniform(-1, 1),
                           rounding);
        };
        if (luck.below(3) == 0) {
            return support::ground_tin(height, 60, 1200, luck, at);
        }
        const auto surveyed = [&](ew::point2 p) {
            return holed && std::abs(p.y) > 36 && luck.below(20) == 0 ? std::nan("") : height(p);
        };
        return support::ground_grid(surveyed, 60, pick({1, 2, 2, 10}), at);
    }

    /// Within 16 by 12.
    ew::polygon lot_shape() {
        switch (luck.below(8)) {
            case 0: return {{{0, 0}, {16, 0}, {16, 6}, {8, 6}, {8, 12}, {0, 12}}};
            case 1:
                return {{{0, 0}, {16, 0}, {16, 12}, {0, 12}}, {{{4, 3}, {4, 9}, {12, 9}, {12, 3}}}};
            case 2: return {support::ragged_outline(luck, 5 + luck.below(8), 6, {8, 6})};
            case 3:
                return {{{0, 0},
                         {7, 0},
                         {16, 0},
                         {16, 12},
                         {10, 12},
                         {10, 5},
                         {7, 5},
                         {7, 12},
                         {0, 12}}};
            default: return {{{0, 0}, {16, 0}, {16, 12}, {0, 12}}};
        }
    }

    void add_pad(const ew::region& outline) {
        const ew::point2 middle = outline.bounds().centre();
        const double level = ew::height_at(ground, middle).value_or(100) + luck.uniform(-2.5, 2.5);
        ew::plane top{middle.x, middle.y, rounded(level, rounding), pick({0, 0, 0.02}),
                      pick({0, 0, -0.05})};
        if (!pads.empty() && luck.below(5) == 0) {
            top = *pads.back().design.as_plane();
            top.z0 += pick({0, 0, 1e-10, 1e-7});
        }
        pads.push_back(
            {outline, top, {pick({0.5, 0.5, 1, 1, wall}), pick({0.5, 0.5, 1 / 3.0, wall})}});
    }
};

void check_mesh(const ew::pad_grading& graded, const ew::surface& ground) {
    const double area = graded.total.area + graded.total.missing_area;
    CHECK(support::enclosed(graded.daylight) == relative(area, 1e-7));
    CHECK(graded.design.area() == relative(area, 1e-7));
    // Where faces overlapped, the design would meet itself more than once.
    CHECK(ew::cut_fill(graded.design, graded.design).area == relative(area, 1e-7));
    const ew::volumes overlaid = ew::cut_fill(ground, graded.design);
    CHECK(overlaid.cut == within(graded.total.cut, 1e-7 * area));
    CHECK(overlaid.fill == within(graded.total.fill, 1e-7 * area));
}

TEST_CASE("estates on rough ground are what their fall lines make") {
    for (std::uint64_t seed = 0; seed < 6 * support::pad_seeds; ++seed) {
        CAPTURE(seed);
        estate job(seed);
        const ew::pad_grading graded = ew::grade_pads(job.ground, job.pads, job.options);
        CHECK(support::fault_in_slopes(graded.design, job.ground, job.pads, job.luck, 150,
                                       job.options) == "");
        check_mesh(graded, job.ground);
        const ew::wall_faces walls = support::walls_by_steps(graded.design, job.ground, 0.01);
        CHECK(graded.walls.around == within(walls.around, 0.01 + 0.005 * walls.around));
        CHECK(graded.walls.between == within(walls.between, 0.01 + 0.005 * walls.between));
        CHECK(graded.walls.height > walls.height - 0.01);
    }
}

}  // namespace fall_lines_test
