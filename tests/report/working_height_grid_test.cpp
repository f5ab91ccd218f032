#include <earthwork/report/detail/sampling/region_cover.hpp>
#include <earthwork/report/working_height_grid.hpp>
#include <earthwork/terrain/detail/sampling/height_reader.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include "support/check.hpp"

#include <numbers>

namespace working_height_grid_test {

/// Random parts of a site some 40 across. On a `lattice`, corners fall on half units, so that edges
/// pass through nodes, along rows, and along the lines midway between them.
struct random_site {
    support::dice dice;
    ew::point2 origin;
    bool lattice;

    [[nodiscard]] ew::point2 place(ew::point2 local) const {
        return origin + (lattice
                             ? 0.5 * ew::point2{std::round(2 * local.x), std::round(2 * local.y)}
                             : local);
    }

    ew::polyline ring(ew::point2 centre, double radius) {
        ew::polyline corners;
        for (int i = 0; i < 9; ++i) {
            const double angle = 2 * std::numbers::pi * i / 9;
            corners.push_back(place(centre + radius * dice.uniform(0.7, 1) *
                                                 ew::point2{std::cos(angle), std::sin(angle)}));
        }
        return corners;
    }

    /// A star with a hole that reaches off the site, and two boxes that share an edge.
    ew::region region() {
        const double west = dice.uniform(28, 31);
        const double seam = dice.uniform(10, 20);
        const auto rectangle = [&](double south, double north) {
            return ew::polygon{{place({west, south}), place({38, south}), place({38, north}),
                                place({west, north})}};
        };
        return std::vector{ew::polygon{ring({10, 20}, 17), {ring({10, 20}, 6)}}, rectangle(2, seam),
                           rectangle(seam, 45)};
    }

    template <class Height = float>
    ew::grid grid(ew::grid_layout layout) {
        std::vector<Height> heights(layout.columns * layout.rows);
        for (Height& z : heights) {
            z = static_cast<Height>(dice.below(25) == 0 ? -9999 : dice.uniform(99, 101));
        }
        return {heights,
                std::move(layout),
                {.order = static_cast<ew::row_order>(dice.below(2)),
                 .no_data = -9999,
                 .diagonals = static_cast<ew::diagonal>(dice.below(3))}};
    }

    ew::tin tin() {
        std::vector<ew::point3> points;
        for (int row = 0; row < 6; ++row) {
            for (int column = 0; column < 6; ++column) {
                const ew::point2 at =
                    place({7 * column + dice.uniform(0, 4), 7 * row + dice.uniform(0, 4)});
                points.push_back({at.x, at.y, dice.uniform(99, 101)});
            }
        }
        return ew::triangulate(
            points, {.boundary = dice.below(2) == 0 ? std::optional(region()) : std::nullopt});
    }

    ew::surface surface(std::size_t kind) {
        switch (kind) {
            case 0: return grid({41, 41, {1, 1}, origin});
            case 1:
                return grid<double>({27, 50, {1.5, 0.75}, place({dice.uniform(), dice.uniform()})});
            case 2: return grid({30, 30, {1.3, 1.3}, place({10, -3}), 20});
            case 3: return grid({4, 3, {1, 1}, origin, 0, {1, 7.5, 20, 39}, {0, 11, 37}});
            case 4: return tin();
            default: return ew::plane{origin.x, origin.y, 100, 0.01, -0.02};
        }
    }
};

void check_each_node(const ew::grid& found, const ew::surface& ground, const ew::surface& design,
                     const std::optional<ew::region>& boundary,
                     const std::optional<ew::region>& lawns) {
    ew::detail::height_reader below(ground);
    ew::detail::height_reader above(design);
    std::size_t wrong = 0;
    std::size_t on_site = 0;
    for (std::size_t row = 0; row < found.layout().rows; ++row) {
        for (std::size_t column = 0; column < found.layout().columns; ++column) {
            const ew::point2 at = found.layout().node(column, row);
            const double due =
                above(at) - (!lawns || lawns->contains(at) ? 0.15 : 0) - (below(at) - 0.2);
            const double got = found.height(column, row);
            if (std::isnan(due) || (boundary && !boundary->contains(at))) {
                wrong += std::isnan(got) ? 0U : 1U;
            } else {
                ++on_site;
                wrong += std::abs(got - due) <= (got == 0 ? 2e-7 : 1e-12) ? 0U : 1U;
            }
        }
    }
    CHECK(wrong == 0);
    CHECK(on_site > 0);
}

TEST_CASE("the working heights by runs are those of each node by itself") {
    for (std::size_t seed = 0; seed < 360; ++seed) {
        CAPTURE(seed);
        random_site site{support::dice(seed),
                         seed % 7 < 3 ? ew::point2{} : ew::point2{1e7, 9'999'980},
                         seed / 30 % 2 == 0};
        const ew::surface ground = site.surface(seed % 5);
        const ew::surface design = site.surface(seed / 5 % 6);
        const auto boundary = seed / 60 % 3 > 0 ? std::optional(site.region()) : std::nullopt;
        const auto lawns = site.dice.below(2) == 0 ? std::optional(site.region()) : std::nullopt;
        const std::optional<double> cell =
            seed < 180 ? std::optional(0.5) : (seed % 5 == 0 ? std::nullopt : std::optional(0.7));
        const ew::grid found = ew::detail::sample_working_heights(
            ground, design, {.stripped = 0.2, .replaced = 0.15, .replaced_within = lawns},
            {.cell = cell, .boundary = boundary, .run = {.threads = 2}});

        check_each_node(found, ground, design, boundary, lawns);
    }
}

TEST_CASE("a region's cover holds the places that the region does") {
    for (std::size_t seed = 0; seed < 20; ++seed) {
        CAPTURE(seed);
        random_site site{support::dice(seed), seed % 4 < 2 ? ew::point2{} : ew::point2{1e7, 1e7},
                         seed % 2 == 0};
        // The edges of the L lie along lines of the cover's cells.
        const ew::region area =
            seed < 4 ? ew::region{site.place({0, 0}),   site.place({32, 0}),  site.place({32, 16}),
                                  site.place({16, 16}), site.place({16, 32}), site.place({0, 32})}
                     : site.region();
        const ew::detail::region_cover cover(area);
        std::vector<ew::point2> places;
        places.reserve(10'000);
        for (int i = 0; i < 10'000; ++i) {
            places.push_back(site.place({site.dice.uniform(-9, 47), site.dice.uniform(-1, 47)}));
        }
        for (const auto& [from, to] : ew::detail::outline_edges(area)) {
            for (int eighths = 0; eighths < 8; ++eighths) {
                const ew::point2 on = from + (eighths / 8.0) * (to - from);
                places.insert(places.end(),
                              {on,
                               {std::nextafter(on.x, 0), std::nextafter(on.y, 0)},
                               {std::nextafter(on.x, 1e9), std::nextafter(on.y, 1e9)}});
            }
        }
        CHECK(std::ranges::all_of(
            places, [&](ew::point2 at) { return cover.contains(at) == area.contains(at); }));
    }
}

}  // namespace working_height_grid_test
