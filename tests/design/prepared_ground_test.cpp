#include <earthwork/design/detail/ground/pad_earthwork.hpp>
#include <earthwork/design/detail/ground/prepared_ground.hpp>
#include <earthwork/design/fit_plane.hpp>
#include <earthwork/design/fit_terraces.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include "support/check.hpp"

#include <cmath>
#include <optional>
#include <vector>

namespace prepared_ground_test {

using support::relative;
using support::within;

double hills(ew::point2 p) {
    return 40 + 0.02 * p.x + 2 * std::sin(p.x / 31) * std::cos(p.y / 23) +
           0.1 * std::sin(p.x * p.y);
}

template <class Height>
ew::grid hill_grid(const ew::grid_layout& layout, const ew::grid_options& options = {}) {
    std::vector<Height> heights(layout.columns * layout.rows * options.column_stride);
    for (std::size_t i = 0; i < layout.columns * layout.rows; ++i) {
        const double z = hills(layout.node(i % layout.columns, i / layout.columns));
        heights[i * options.column_stride] =
            static_cast<Height>(i % 1500 == 1499 ? options.no_data.value_or(NAN) : z);
    }
    return {std::move(heights), layout, options};
}

ew::tin hill_tin(std::size_t count) {
    support::dice dice(7);
    std::vector<ew::point3> points(count);
    for (ew::point3& p : points) {
        p = {dice.uniform(0, 150), dice.uniform(0, 150), 0};
        p.z = hills({p.x, p.y});
    }
    return ew::triangulate(points);
}

/// Holds prepared ground against the sums over the pieces, and its derivatives against differences.
void check_prepared(const ew::surface& ground, const std::optional<ew::region>& boundary,
                    ew::detail::vector_path path) {
    const ew::detail::prepared_ground prepared(ground, boundary, ew::detail::bunch_bounds(ground),
                                               {}, path);
    const auto earthwork = [&](std::size_t parameter, double move) {
        ew::plane design{60, 70, 41.3, 0.015, 0.004};
        (parameter == 0   ? design.z0
         : parameter == 1 ? design.slope_x
                          : design.slope_y) += parameter == 0 ? move : move / 50;
        design = ew::detail::seen_from(design, prepared.origin());
        return ew::detail::earthwork_of(design, prepared.cut_under(design, {}),
                                        prepared.moments().central(), 50);
    };
    const ew::detail::pieces site(ground, ew::plane{60, 70, 41.3, 0.015, 0.004}, boundary);
    const ew::volumes total = site.sum(ew::volumes{}, {}, "", ew::detail::add_volumes);
    const auto here = earthwork(0, 0);
    CHECK(prepared.moments().weight == relative(total.area, 1e-11));
    CHECK(here.cut.value == relative(total.cut, 1e-11));
    CHECK(here.fill.value == relative(total.fill, 1e-11));
    for (std::size_t i = 0; i < 3; ++i) {
        const auto above = earthwork(i, 1e-6).fill;
        const auto below = earthwork(i, -1e-6).fill;
        CHECK(here.fill.gradient[i] ==
              within((above.value - below.value) / 2e-6, 1e-7 * total.area));
        for (std::size_t j = 0; j < 3; ++j) {
            CHECK(here.fill.hessian[i][j] ==
                  within((above.gradient[j] - below.gradient[j]) / 2e-6, 1e-4 * total.area));
        }
    }
    // What least squares leaves has no mean and no first moments.
    const ew::detail::pieces left(ground, ew::fit_plane(ground, {.boundary = boundary}).plane,
                                  boundary);
    ew::detail::solid cut;
    ew::detail::solid fill;
    for (std::size_t block = 0; block < left.block_count(); ++block) {
        left.for_each(block, [&](ew::detail::piece& whole) {
            ew::detail::split_at_zero(
                whole, [&](const auto& part) { add_soil(cut, part); },
                [&](const auto& part) { add_soil(fill, part); });
        });
    }
    CHECK(cut.volume == within(fill.volume, 1e-8));
    CHECK(cut.moment.x == within(fill.moment.x, 1e-6));
    CHECK(cut.moment.y == within(fill.moment.y, 1e-6));
}

TEST_CASE("prepared ground has the volumes and derivatives of its pieces, on every vector path") {
    const ew::grid_layout plain{.columns = 70, .rows = 67, .spacing = {2, 2.5}};
    ew::grid_layout turned = plain;
    turned.rotation = 20;
    ew::grid_layout uneven = plain;
    for (std::size_t i = 0; i < plain.columns; ++i) {
        uneven.column_offsets.push_back(std::pow(static_cast<double>(i), 1.2));
    }
    const std::vector<ew::surface> grounds{
        hill_grid<double>(plain),
        hill_grid<double>(turned, {.no_data = -9999, .diagonals = ew::diagonal::falling}),
        hill_grid<float>(plain, {.order = ew::row_order::north_first, .no_data = -9999}),
        hill_grid<float>(plain, {.column_stride = 2, .diagonals = ew::diagonal::rising}),
        hill_grid<double>(uneven),
        hill_tin(3000)};
    const ew::region yard(ew::polygon{{{5, 3}, {135, 12}, {128, 160}, {-10, 140}},
                                      {{{90, 90}, {110, 95}, {100, 120}}}});
    for (std::size_t i = 0; i < grounds.size(); ++i) {
        CAPTURE(i);
        for (int path = 0; path <= (i < 4 ? static_cast<int>(ew::detail::widest_path()) : 0);
             ++path) {
            CAPTURE(path);
            check_prepared(grounds[i], std::nullopt, static_cast<ew::detail::vector_path>(path));
        }
        check_prepared(grounds[i], yard, ew::detail::widest_path());
    }
    check_prepared(ew::plane{.z0 = 40, .slope_x = 0.03}, yard, ew::detail::widest_path());
}

TEST_CASE("planes and terraces do not depend on the number of threads, to the bit") {
    std::vector<ew::terrace> terraces;
    terraces.reserve(18);
    for (int i = 0; i < 18; ++i) {
        terraces.push_back({std::to_string(i), ew::box{{8.0 * i, 0}, {8.0 * i + 8, 12}}});
    }
    for (const ew::surface& ground :
         {ew::surface(hill_grid<double>({.columns = 289, .rows = 257, .spacing = {0.5, 0.5}})),
          ew::surface(hill_tin(8500))}) {
        const auto totals = [&](unsigned threads) {
            const ew::execution run{.threads = threads};
            return std::pair{
                ew::fit_plane(ground, {.loosening = 1.1, .aim = ew::plane_aim::volume, .run = run})
                    .total,
                ew::fit_terraces(ground, terraces, {.run = run}).total};
        };
        CHECK(totals(1) == totals(3));
    }
}

}  // namespace prepared_ground_test
