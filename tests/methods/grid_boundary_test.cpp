#include <earthwork/volume/compare_methods.hpp>
#include <earthwork/volume/named_methods.hpp>

#include "support/random_grids.hpp"

#include <numbers>

namespace grid_boundary_test {

using namespace ew::method;
using support::by_pieces;
using support::check_same_volumes;
using support::relative;

/// A place given in shares of the grid's two sides.
ew::point2 place_on(const ew::grid_layout& layout, double across, double up) {
    const ew::point2 corner = layout.node(0, 0);
    return corner + (across * (layout.node(layout.columns - 1, 0) - corner) +
                     up * (layout.node(0, layout.rows - 1) - corner));
}

ew::polyline star(support::dice& random, const ew::grid_layout& layout, ew::point2 centre,
                  double radius, std::size_t corners) {
    ew::polyline ring;
    for (std::size_t i = 0; i < corners; ++i) {
        const double angle = 2 * std::numbers::pi *
                             (static_cast<double>(i) + random.uniform(0, 0.9)) /
                             static_cast<double>(corners);
        const double reach = radius * random.uniform(0.6, 1);
        ring.push_back(place_on(layout, centre.x + reach * std::cos(angle),
                                centre.y + reach * std::sin(angle)));
    }
    return ring;
}

/// With few corners or many to a cell, a hole, parts that touch, and on the grid or off it.
ew::region any_boundary(support::dice& random, const ew::grid_layout& layout) {
    const ew::point2 centre{random.uniform(), random.uniform()};
    const double radius = random.uniform(0.2, 0.9);
    const ew::polyline outline = star(random, layout, centre, radius, 8 + random.below(8));
    const ew::polyline hole = star(random, layout, centre, radius / 3, 8);
    switch (random.below(6)) {
        case 0: return ew::polygon{outline, {hole}};
        case 1: return std::vector{ew::polygon{outline, {hole}}, ew::polygon{hole}};
        case 2: return star(random, layout, centre, radius, 300);
        case 3: return star(random, layout, centre, 3 * radius, 8);
        case 4: return star(random, layout, centre, radius / 40, 8);
        default: return outline;
    }
}

/// Some of the triangles of a coarse lattice whose corners are nodes, or the middles of cells and
/// of their sides. Its edges run along rows, through nodes and along each other.
ew::region boundary_on_nodes(support::dice& random, const ew::grid_layout& layout) {
    const auto halves = [&](std::size_t least, std::size_t count) {
        return 0.5 * static_cast<double>(least + random.below(count));
    };
    const ew::point2 step{halves(1, 24), halves(1, 8)};
    const ew::point2 start{halves(0, 8) - 2, halves(0, 8) - 2};
    const auto corner = [&](double i, double j) {
        return layout.origin + ew::point2{(start.x + i * step.x) * layout.spacing.x,
                                          (start.y + j * step.y) * layout.spacing.y};
    };
    std::vector<ew::polygon> parts;
    for (const double j : {0, 1, 2}) {
        for (const double i : {0, 1, 2}) {
            if (parts.empty() || random.below(4) != 0) {
                parts.push_back({{corner(i, j), corner(i + 1, j), corner(i + 1, j + 1)}});
            }
            if (random.below(4) != 0) {
                parts.push_back({{corner(i, j), corner(i + 1, j + 1), corner(i, j + 1)}});
            }
        }
    }
    return parts;
}

struct bounded_site {
    ew::grid_layout layout;
    ew::surface ground;
    ew::surface design;
    ew::region boundary;

    [[nodiscard]] ew::detail::grid_pair pair() const {
        return *ew::detail::aligned_pair(ground, design);
    }

    [[nodiscard]] ew::volumes by(const auto& formula, ew::detail::vector_path path) const {
        return ew::detail::sum_inside(pair(), boundary, formula, {{.threads = 1}, path});
    }
};

bounded_site any_site(std::uint64_t seed) {
    support::dice random(seed);
    ew::grid_layout layout = support::any_layout(random, seed % 7 == 0 ? 150 : 36, 12);
    const bool on_nodes = seed % 2 == 0;
    if (on_nodes) {
        layout = {.columns = layout.columns,
                  .rows = layout.rows,
                  .spacing = {0.5, 2},
                  .origin = {std::round(layout.origin.x), std::round(layout.origin.y)}};
    }
    const std::array raised{0.0, 3.0, -3.0};
    const ew::surface nodes = support::any_grid(random, layout, raised[random.below(3)]);
    const std::array<ew::surface, 3> others{
        support::any_grid(random, layout), ew::level{0},
        ew::plane{layout.origin.x, layout.origin.y, 0.1, 0.004, -0.01}};
    const ew::surface& other = others[seed % 3];
    const bool swapped = random.below(2) == 0;
    return {layout, swapped ? other : nodes, swapped ? nodes : other,
            on_nodes ? boundary_on_nodes(random, layout) : any_boundary(random, layout)};
}

/// Calls `visit(heights, column, row)` for the cells that the plain pieces cover whole.
template <class Visit>
void for_each_whole_cell(const bounded_site& site, const Visit& visit) {
    const ew::detail::pieces plain(site.ground, site.design, site.boundary);
    const ew::detail::lattice lines(site.layout, plain.origin());
    std::vector<double> areas(site.layout.columns * site.layout.rows);
    for (std::size_t block = 0; block < plain.block_count(); ++block) {
        plain.for_each(block, [&](const ew::detail::piece& whole) {
            lines.split(whole,
                        [&](const ew::detail::piece& part, std::size_t column, std::size_t row) {
                            areas[row * site.layout.columns + column] += ew::detail::area_of(part);
                        });
        });
    }
    for (std::size_t i = 0; i < areas.size(); ++i) {
        if (areas[i] > 0) {
            const std::size_t column = i % site.layout.columns;
            const std::size_t row = i / site.layout.columns;
            const cell one = ew::detail::cell_of(site.pair(), column, row);
            if (areas[i] >= (1 - 1e-7) * one.area()) {
                visit(one, column, row);
            }
        }
    }
}

struct deepest_corner {
    ew::volumes operator()(const cell& one) const {
        return {.cut = one.area() * std::max(0.0, -std::ranges::min(one.corners)),
                .area = one.area()};
    }
};

TEST_CASE("on every path triangles inside a boundary agree with the overlay") {
    for (std::uint64_t seed = 0; seed < 400; ++seed) {
        CAPTURE(seed);
        const bounded_site site = any_site(seed);
        const ew::volumes expected = by_pieces(site.ground, site.design, site.boundary);
        for (const auto path : support::vector_paths()) {
            CAPTURE(path);
            const ew::volumes found = site.by(triangles{}, path);
            check_same_volumes(found, expected, 1e-9);
            CHECK((found.missing_area == 0) == (expected.missing_area == 0));
        }
    }
}

TEST_CASE("on every path the other formulas count the cells that the overlay covers whole") {
    for (std::uint64_t seed = 0; seed < 120; ++seed) {
        CAPTURE(seed);
        const bounded_site site = any_site(seed);
        const auto check = [&](const auto& formula, const auto& share_of) {
            ew::volumes expected;
            for_each_whole_cell(site, [&](const cell& one, std::size_t column, std::size_t row) {
                expected += share_of(one, column, row);
            });
            expected = ew::detail::measured_against(expected, site.boundary.area());
            for (const auto path : support::vector_paths()) {
                CAPTURE(path);
                check_same_volumes(site.by(formula, path), expected);
            }
        };
        const auto check_cells = [&](const auto& formula) {
            check(formula, [&](const cell& one, std::size_t, std::size_t) { return formula(one); });
        };
        check_cells(squares{});
        check_cells(bilinear{});
        check_cells(deepest_corner{});
        if (site.layout.column_offsets.empty()) {
            check(simpson{}, [&](const cell&, std::size_t column, std::size_t row) {
                return ew::detail::simpson_cell(site.pair(), column, row);
            });
        }
    }
}

TEST_CASE("on every path pixels count where the boundary contains their centres") {
    for (std::uint64_t seed = 0; seed < 120; ++seed) {
        CAPTURE(seed);
        const bounded_site site = any_site(seed);
        const ew::grid_layout& layout = site.layout;
        const auto sides = [](std::size_t count, const auto& offset) {
            std::vector<double> all{1.5 * offset(0) - 0.5 * offset(1)};
            for (std::size_t i = 1; i < count; ++i) {
                all.push_back((offset(i - 1) + offset(i)) / 2);
            }
            all.push_back(1.5 * offset(count - 1) - 0.5 * offset(count - 2));
            return all;
        };
        const auto xs =
            sides(layout.columns, [&](std::size_t i) { return layout.column_offset(i); });
        const auto ys = sides(layout.rows, [&](std::size_t i) { return layout.row_offset(i); });
        const ew::grid extent(
            std::vector<double>(4),
            {2, 2, {1, 1}, layout.origin, layout.rotation, {xs[0], xs.back()}, {ys[0], ys.back()}});
        ew::volumes expected{.missing_area =
                                 by_pieces(extent, ew::level{0}, site.boundary).missing_area};
        // A centre on the outline goes with what is west of it, or failing that, south.
        const ew::point2 nudge = seed % 2 == 0 ? ew::point2{-1e-4, -1e-7} : ew::point2{};
        for (std::size_t i = 0; i < layout.columns * layout.rows; ++i) {
            const std::size_t column = i % layout.columns;
            const std::size_t row = i / layout.columns;
            if (site.boundary.contains(layout.node(column, row) + nudge)) {
                const double area = (xs[column + 1] - xs[column]) * (ys[row + 1] - ys[row]);
                const double r = site.pair().working_height(column, row);
                expected += std::isnan(r) ? ew::volumes{.missing_area = area}
                                          : ew::volumes{std::max(-r, 0.0) * area,
                                                        std::max(r, 0.0) * area, area};
            }
        }
        for (const auto path : support::vector_paths()) {
            CAPTURE(path);
            check_same_volumes(site.by(pixels{}, path), expected, 1e-9);
        }
    }
}

TEST_CASE("a square of 11.6 pixels holds 144 centres and 121 whole cells") {
    const ew::grid ground(std::vector<double>(400, 1),
                          {.columns = 20, .rows = 20, .origin = {500000.5, 4000000.5}});
    const ew::region square = ew::box{{500004.2, 4000004.2}, {500015.8, 4000015.8}};
    const ew::level zero{0};
    CHECK(ew::cut_fill(ground, zero, pixels{}, {.boundary = square}) ==
          ew::volumes{144, 0, 144, 0});
    CHECK(ew::cut_fill(ground, zero, squares{}, {.boundary = square}).cut == 121);
    CHECK(ew::cut_fill(ground, zero, triangles{}, {.boundary = square}).cut ==
          relative(11.6 * 11.6));
    CHECK(ew::cut_fill_by(ground, zero, "pixels", {.boundary = square}).cut == 144);
}

TEST_CASE("a policy, its name and the comparison agree inside a boundary") {
    support::dice random(5);
    const ew::grid_layout layout{.columns = 130, .rows = 121, .rotation = 20};
    const ew::grid ground(support::rough_heights(random, layout.columns * layout.rows, 0.01),
                          layout);
    const ew::level design{0.8};
    const ew::region boundary = star(random, layout, {0.5, 0.5}, 0.6, 30);
    const ew::method_options options{.cell = 1, .boundary = boundary};
    const auto compared = ew::compare_methods(ground, design, options);
    for (const ew::compared_method& entry : compared.methods) {
        CAPTURE(std::string(entry.name));
        CHECK(entry.total == ew::cut_fill_by(ground, design, entry.name, options));
    }
    CHECK(compared.total == ew::cut_fill(ground, design, triangles{}, {.boundary = boundary}));
    CHECK(compared.exact == compared.methods[0].total);
    CHECK(compared.methods[1].total ==
          ew::cut_fill(ground, design, squares{}, {.boundary = boundary}));

    ew::volumes exact;
    double worst = 0;
    for_each_whole_cell({layout, ground, design, boundary}, [&](const cell& one, std::size_t,
                                                                std::size_t) {
        exact += triangles{}(one);
        worst = std::max(
            worst, ew::compared_cell{.found = squares{}(one), .exact = triangles{}(one)}.error());
    });
    check_same_volumes(compared.exact, ew::detail::measured_against(exact, boundary.area()));
    CHECK(compared.methods[1].worst.error() == relative(worst));
}

TEST_CASE("the spacing error inside a boundary is that of the grid cut down to it") {
    const auto dome = [](double x, double y) { return 30 - (x - 8) * (x - 8) - (y - 7) * (y - 7); };
    const ew::grid all = support::grid_of({.columns = 20, .rows = 16}, dome);
    const ew::grid part = support::grid_of({.columns = 12, .rows = 10, .origin = {2, 4}}, dome);
    const auto found = ew::estimate_spacing_error(all, ew::level{0},
                                                  {.boundary = ew::box{{1.5, 3.5}, {13.5, 13.5}}});
    CHECK(found->gross == relative(ew::estimate_spacing_error(part, ew::level{0})->gross));
}

TEST_CASE("a boundary on the rim changes nothing, and one off the grid is all missing") {
    support::dice random(2);
    const ew::grid_layout layout{
        .columns = 41, .rows = 9, .spacing = {0.25, 0.5}, .origin = {1e7, 1e7}};
    const ew::grid ground(support::rough_heights(random, layout.columns * layout.rows), layout);
    const ew::box rim = layout.bounds();
    const auto check = [&](auto formula) {
        check_same_volumes(ew::cut_fill(ground, ew::level{0}, formula, {.boundary = rim}),
                           ew::cut_fill(ground, ew::level{0}, formula));
        for (const ew::point2 away : {ew::point2{10, 0}, {-10, 0}, {0, 4}, {0, -4}, {-1e6, 1e6}}) {
            const ew::box beside{rim.low + away, rim.high + away};
            CHECK(ew::cut_fill(ground, ew::level{0}, formula, {.boundary = beside}) ==
                  ew::volumes{.missing_area = 40});
        }
    };
    check(triangles{});
    check(squares{});
    CHECK(support::message_of([&] {
              const ew::box sliver{rim.low, rim.low + ew::point2{5, 0.25}};
              return ew::cut_fill_by(ground, ew::level{0}, "squares", {.boundary = sliver});
          }) ==
          support::mentions{"no whole cell of 0.25 by 0.5 fits in the site, whose area is 1.25"});
    const ew::grid flat(std::vector<double>(9), {.columns = 3, .rows = 3});
    CHECK(support::message_of([&] {
              return ew::cut_fill_by(flat, ew::level{1}, "pixels",
                                     {.boundary = ew::box{{0.2, 0.2}, {0.8, 0.8}}});
          }) == support::mentions{"no pixel that has heights has its centre inside"});
}

TEST_CASE("a speck of a boundary far along a large grid keeps its digits") {
    const ew::grid ground(std::vector<float>(400000, 2),
                          {.columns = 200000, .rows = 2, .spacing = {0.3, 0.3}});
    const ew::region speck{{59000.01, 0.1}, {59000.0103, 0.1001}, {59000.0101, 0.1004}};
    const ew::volumes found = ew::cut_fill(ground, ew::level{0}, triangles{}, {.boundary = speck});
    CHECK(found.cut == relative(2 * speck.area(), 1e-11));
    CHECK(found.missing_area == 0);
}

TEST_CASE("over several tiles the threads change no bit, and strips add up to the whole") {
    support::dice random(9);
    const ew::grid_layout layout{.columns = 8300, .rows = 81};
    const std::vector<double> heights =
        support::rough_heights(random, layout.columns * layout.rows, 0.001);
    const ew::grid_view ground(heights, layout);
    const ew::level design{0.999};
    const ew::region boundary = star(random, layout, {0.5, 0.5}, 0.75, 60);
    const auto by = [&](const ew::grid_view& nodes, auto formula, unsigned threads) {
        return ew::cut_fill(nodes, design, formula,
                            {.run = {.threads = threads}, .boundary = boundary});
    };
    const auto check = [&](auto formula, std::size_t shared_rows) {
        const ew::volumes whole = by(ground, formula, 1);
        CHECK(whole == by(ground, formula, 3));
        ew::volumes strips;
        for (std::size_t south = 0; south < 80; south += 16) {
            const ew::grid_view strip(
                std::span<const double>(heights).subspan(south * layout.columns),
                {.columns = layout.columns,
                 .rows = south == 64 ? 17 : 16 + shared_rows,
                 .origin = layout.node(0, south)});
            strips += by(strip, formula, 1);
        }
        strips.missing_area = whole.missing_area;
        check_same_volumes(strips, whole);
    };
    check(triangles{}, 1);
    check(squares{}, 1);
    check(simpson{}, 1);
    check(pixels{}, 0);
    check_same_volumes(by(ground, triangles{}, 1), by_pieces(ground, design, boundary), 1e-9);
}

}  // namespace grid_boundary_test
