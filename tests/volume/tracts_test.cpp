#include <earthwork/core/detail/numeric/length.hpp>
#include <earthwork/volume/cut_by_layer.hpp>
#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/detail/cartogram/assemble_cartogram.hpp>
#include <earthwork/volume/detail/cartogram/cell_layout.hpp>
#include <earthwork/volume/detail/soil/strata_splitter.hpp>
#include <earthwork/volume/detail/soil/topsoil_stripper.hpp>
#include <earthwork/volume/detail/tracts/sum_volumes.hpp>
#include <earthwork/volume/grade_pads.hpp>
#include <earthwork/volume/make_cartogram.hpp>
#include <earthwork/volume/strip_topsoil.hpp>
#include <earthwork/volume/zero_line.hpp>

#include "support/methods.hpp"
#include "support/sites.hpp"

namespace tracts_test {

using ew::detail::piece;
using ew::detail::solid;
using support::within;

constexpr std::uint64_t seeds = 30;

struct job {
    support::random_site random;
    ew::surface ground = random.roll().below(5) == 0 ? ew::surface(random.mesh(6000))
                                                     : ew::surface(random.grid(random.layout()));
    ew::surface design = random.surface();
    std::optional<ew::region> boundary = random.region_or_none();

    explicit job(std::uint64_t seed) : random(seed) {
        if (seed % 4 == 0) {
            std::swap(ground, design);
        }
    }

    [[nodiscard]] ew::detail::pieces plain() const { return {ground, design, boundary}; }

    /// Visits every plain piece, which is the reference for all these tests.
    void for_each_piece(ew::detail::piece_visitor visit) const {
        const ew::detail::pieces site = plain();
        for (std::size_t block = 0; block < site.block_count(); ++block) {
            site.for_each(block, visit);
        }
    }
};

/// A centre of gravity is as good as its moment, so a small body's may be further off.
void check_soil(double volume, const ew::point3& centre, const solid& expected, ew::point2 origin,
                double scale) {
    CHECK(volume == within(expected.volume, 1e-9 * scale));
    if (expected.volume > 1e-3 * scale) {
        const ew::point3 place = expected.centre(origin);
        CHECK(centre.x == within(place.x, 1e-7));
        CHECK(centre.y == within(place.y, 1e-7));
        CHECK(centre.z == within(place.z, 1e-7));
    }
}

double length_of(const std::vector<ew::polyline>& lines) {
    double sum = 0;
    for (const ew::polyline& line : lines) {
        for (std::size_t i = 1; i < line.size(); ++i) {
            sum += std::hypot(line[i].x - line[i - 1].x, line[i].y - line[i - 1].y);
        }
    }
    return sum;
}

TEST_CASE("on every vector path, tracts and pieces add up to the volumes of the plain pieces") {
    double in_tracts = 0;
    double in_all = 0;
    for (std::uint64_t seed = 0; seed < 2 * seeds; ++seed) {
        CAPTURE(seed);
        const job given(seed);
        ew::volumes expected;
        given.for_each_piece([&](const piece& part) { add_volumes(expected, part); });
        const ew::detail::pieces site = given.plain();
        const ew::execution run{.threads = 1};
        for (const auto path : support::vector_paths()) {
            CAPTURE(path);
            const ew::detail::site_parts parts(site, {}, run, path);
            const auto add = [&](ew::volumes& sum, std::size_t block) {
                const auto add_part = [&]<class Part>(const Part& part) {
                    add_volumes(sum, part);
                    in_tracts += std::same_as<Part, piece> ? 0 : area_of(part);
                };
                parts.for_each(block, add_part);
            };
            support::check_same_volumes(parts.sum(ew::volumes{}, "", add), expected, 1e-9);
            support::check_same_volumes(sum_volumes(parts), expected, 1e-9);
            in_all += expected.area;
        }
    }
    CHECK(in_tracts > 0.5 * in_all);
}

TEST_CASE("a cartogram has the cells, centres, nodes and zero line of the plain pieces") {
    for (std::uint64_t seed = 1000; seed < 1000 + seeds; ++seed) {
        CAPTURE(seed);
        job given(seed);
        support::random_site& random = given.random;
        const bool on_nodes = random.either(true, false);
        const ew::cartogram sheet = ew::make_cartogram(
            given.ground, given.design,
            {.cell = random.either(4.0, 16.0) * (on_nodes ? random.layout().spacing.x : 0.77),
             .origin = random.place(0.3, 0.3, on_nodes),
             .rotation = on_nodes ? random.layout().rotation : random.either(0.0, 25.0),
             .boundary = given.boundary});

        // The sheet's own origin is rounded, by more than the cells' volumes may differ.
        const ew::point2 origin = given.plain().origin();
        const ew::grid_layout layout =
            ew::detail::cells_over(given.plain().bounds(), sheet.layout.spacing.x,
                                   random.place(0.3, 0.3, on_nodes), sheet.layout.rotation);
        const ew::detail::lattice lines(layout, origin);
        ew::detail::summed_cells sums{
            std::vector<ew::detail::cell_sum>(lines.columns.cells * lines.rows.cells), {}};
        given.for_each_piece([&](const piece& whole) {
            sums.zero.add(whole);
            lines.split(whole, [&](const piece& part, std::size_t column, std::size_t row) {
                sums.cells[row * lines.columns.cells + column].add(part, lines, column, row);
            });
        });
        const ew::cartogram expected = assemble_cartogram(layout, sums, origin);

#ifdef __FP_FAST_FMA
        // The origin is a sum of a few steps across the site, which GCC may fuse in one copy of
        // that code and not in another. Each step rounds by at most the last bit of its size.
        ew::grid_layout same = expected.layout;
        const double reach =
            ew::detail::length_of(same.origin) + ew::detail::length_of(layout.bounds().size());
        CHECK(ew::detail::plan_distance(same.origin, sheet.layout.origin) <= 0x1p-51 * reach);
        same.origin = sheet.layout.origin;
        REQUIRE(sheet.layout == same);
#else
        REQUIRE(sheet.layout == expected.layout);
#endif
        const double scale = layout.spacing.x * layout.spacing.x;
        for (std::size_t i = 0; i < sheet.cells.size(); ++i) {
            CAPTURE(i);
            const ew::cartogram_cell& own = sheet.cells[i];
            const ew::cartogram_cell& other = expected.cells[i];
            const auto soil = [&](double volume, const ew::point3& at) {
                return solid{
                    volume,
                    {volume * (at.x - origin.x), volume * (at.y - origin.y), volume * at.z}};
            };
            CHECK(own.area == within(other.area, 1e-9 * scale));
            check_soil(own.cut, own.cut_centre, soil(other.cut, other.cut_centre), origin, scale);
            check_soil(own.fill, own.fill_centre, soil(other.fill, other.fill_centre), origin,
                       scale);
        }
        for (std::size_t i = 0; i < sheet.nodes.size(); ++i) {
            CAPTURE(i);
            if (!std::isnan(expected.nodes[i].ground) && !std::isnan(sheet.nodes[i].ground)) {
                CHECK(sheet.nodes[i].ground == within(expected.nodes[i].ground, 1e-6));
                CHECK(sheet.nodes[i].design == within(expected.nodes[i].design, 1e-6));
            } else if (!on_nodes) {  // On the very rim, rounding says whether a node is seen.
                CHECK(std::isnan(sheet.nodes[i].ground) == std::isnan(expected.nodes[i].ground));
            }
        }
        const double length = length_of(expected.zero_line);
        CHECK(length_of(sheet.zero_line) == within(length, 1e-6 * length));
        CHECK(length_of(ew::zero_line(given.ground, given.design, {given.boundary})) ==
              within(length, 1e-6 * length));
    }
}

TEST_CASE("topsoil and strata come out as the plain pieces have them") {
    for (std::uint64_t seed = 2000; seed < 2000 + seeds; ++seed) {
        CAPTURE(seed);
        job given(seed);
        support::random_site& random = given.random;
        const ew::topsoil_depths topsoil{random.either(0.0, 0.2), 0.1, random.region_or_none()};
        const ew::strata soils{{{"loam"}, {"clay"}, {"rock"}},
                               {{1, {}, random.either(0.2, 0.6), random.region_or_none()},
                                {2, random.surface(), 0.3, random.region_or_none()},
                                {1, ew::level{99.5}}}};

        const ew::point2 origin = given.plain().origin();
        ew::detail::topsoil_stripper stripper(topsoil, origin);
        ew::detail::strata_splitter splitter(soils, origin, topsoil.stripped);
        struct {
            ew::volumes total;
            ew::topsoil_account topsoil;
            std::array<solid, 3> layers;
        } expected;
        given.for_each_piece([&](piece& whole) {
            stripper.split(whole, expected.topsoil, [&](const piece& part) {
                add_volumes(expected.total, part);
                splitter.add_to(expected.layers, part);
            });
        });
        expected.total.missing_area = given.plain().missing_area(expected.total.area);

        const auto found =
            ew::cut_by_layer(given.ground, given.design, soils, {given.boundary, topsoil});
        const double scale = expected.total.cut + expected.total.fill;
        support::check_same_volumes(found.total, expected.total, 1e-9);
        for (std::size_t i = 0; i < 3; ++i) {
            check_soil(found.layers[i].cut, found.layers[i].centre, expected.layers[i], origin,
                       scale);
        }
        CHECK(found.topsoil.replaced.value == support::relative(expected.topsoil.replaced.value));
        const auto warnings =
            ew::detail::unsurveyed_tops(soils, splitter.unsurveyed(), expected.total.area);
        REQUIRE(found.warnings.size() == warnings.size());
        CHECK((warnings.empty() || found.warnings[0].message == warnings[0].message));

        const auto stripped =
            ew::strip_topsoil(given.ground, given.design, topsoil, {given.boundary});
        support::check_same_volumes(stripped.total, expected.total, 1e-9);
        CHECK(stripped.topsoil.stripped.value ==
              support::relative(expected.topsoil.stripped.value));
    }
}

TEST_CASE("a large pad on a raster has the volumes of the plain pieces") {
    for (std::uint64_t seed = 3000; seed < 3000 + seeds / 3; ++seed) {
        CAPTURE(seed);
        support::random_site random(seed);
        const ew::grid ground = random.grid(random.layout());
        const ew::point2 middle = random.place(0.5, 0.5);
        const ew::plane top{middle.x, middle.y, 100.3, 0.01, 0};
        const ew::region outline{random.place(0.02, 0.05), random.place(0.97, 0.01),
                                 random.place(1.1, 0.9), random.place(0.05, 0.98)};
        const ew::detail::pieces site(ground, top, outline);
        ew::volumes expected = site.sum(ew::volumes{}, {}, "", ew::detail::add_volumes);
        expected.missing_area = site.missing_area(expected.area);
        support::check_same_volumes(
            ew::grade_pads(ground, {{outline, top, {HUGE_VAL, HUGE_VAL}}}).total, expected, 1e-9);
    }
}

TEST_CASE("the number of threads changes no bit of a site of many blocks") {
    const auto hills = [](double x, double y) { return std::sin(x / 40) + std::cos(y / 55); };
    const ew::grid ground = support::grid_of({.columns = 520, .rows = 330}, hills);
    const ew::grid design = support::grid_of({400, 260, {1.3, 1.3}, {0.4, -9}, 2},
                                             [](double x, double) { return x / 900; });
    const ew::region boundary{{3, 5}, {500, 20}, {480, 320}, {250, 200}, {10, 300}};
    const auto sheet = [&](unsigned threads) {
        return ew::make_cartogram(ground, design, {.boundary = boundary, .run = {threads}});
    };
    const ew::volumes total = ew::cut_fill(ground, design, {boundary, {1}});
    const ew::cartogram first = sheet(1);
    const ew::cartogram bare =
        ew::make_cartogram(ground, design, {.boundary = boundary, .zero_line = false});
    CHECK(bare.total == first.total);
    CHECK(bare.zero_line.empty());
    CHECK(!first.zero_line.empty());
    for (const unsigned threads : {2U, 5U}) {
        CHECK(ew::cut_fill(ground, design, {boundary, {threads}}) == total);
        const ew::cartogram other = sheet(threads);
        CHECK(other.total == first.total);
        CHECK(other.zero_line == first.zero_line);
    }
}

TEST_CASE("ground that the design leaves as it is has no earthwork at all") {
    const auto hills = [](double x, double y) { return 700 + std::sin(x / 9) * std::cos(y / 7); };
    const ew::grid_layout layout{.columns = 150, .rows = 100};
    const ew::grid ground = support::grid_of(layout, hills);
    const ew::grid design = support::grid_of(
        layout, [&](double x, double y) { return hills(x, y) + (x > 100 ? (x - 100) / 64 : 0); });
    const ew::cartogram sheet = ew::make_cartogram(ground, design, {.cell = 20});
    for (std::size_t row = 0; row < sheet.rows(); ++row) {
        for (std::size_t column = 0; column < 5; ++column) {
            CHECK(sheet.cell(column, row).cut == 0);
            CHECK(sheet.cell(column, row).fill == 0);
        }
    }
    CHECK(sheet.total.fill == support::relative(ew::cut_fill(ground, design).fill));
}

}  // namespace tracts_test
