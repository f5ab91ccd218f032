#include <earthwork/measure/measure_piles.hpp>
#include <earthwork/terrain/height_at.hpp>
#include <earthwork/terrain/least_squares.hpp>
#include <earthwork/terrain/triangulate.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include "support/surveys.hpp"

#include <numbers>

namespace measure_piles_test {

using support::mentions;
using support::relative;
using support::ring_about;
using support::within;

constexpr ew::point2 centre{698'800, 5'243'400};
constexpr ew::plane yard{centre.x, centre.y, 480, 0.06, -0.03};

/// Squares of 0.25 out to 15 from the centre.
const ew::grid_layout fine{121, 121, {0.25, 0.25}, centre - ew::point2{15, 15}};

ew::pile one_pile(const ew::surface& ground, const ew::region& outline,
                  const ew::pile_options& options = {}) {
    return ew::measure_piles(ground, {{"A", outline}}, options).piles.at(0);
}

TEST_CASE("a gap in a pile's points is named, and so is a stretch of toe that is on no pile") {
    const auto warnings_with = [](double gap, const ew::pile_options& options) {
        std::vector<ew::point3> points;
        for (std::size_t i = 0; i < fine.columns * fine.rows; ++i) {
            const ew::point2 p = fine.node(i % fine.columns, i / fine.columns);
            if (const double r = std::hypot(p.x - centre.x, p.y - centre.y); r >= gap) {
                points.push_back({p.x, p.y, std::max(0.0, 10 - r)});
            }
        }
        return ew::measure_piles(ew::triangulate(points), {{"A", ring_about(centre, 12, 9)}},
                                 options)
            .warnings;
    };
    CHECK(warnings_with(0, {}).empty());
    CHECK(warnings_with(7, {}).at(0).message == mentions{"triangles far longer"});
    CHECK(warnings_with(0, {.toe_overrides = {{ring_about(centre, 2, 4)}}}).at(0).message ==
          mentions{"no toe passes through"});
}

TEST_CASE("an upright cone on sloping ground gives its closed form") {
    // A cone of slope k, whose apex is h over a plane of slope g, stands on an ellipse.
    constexpr double k = 0.7;
    constexpr double h = 6;
    const double volume =
        std::numbers::pi * h * h * h * k / 3 / std::pow(k * k - std::pow(yard.slope(), 2), 1.5);
    const ew::grid ground = support::surveyed(fine, [&](ew::point2 p) {
        return std::max(yard.height(p),
                        yard.z0 + h - k * std::hypot(p.x - centre.x, p.y - centre.y));
    });
    const ew::pile found =
        one_pile(ground, ring_about(centre, 12, 9), {.density = 1.6, .compare_bases = true});
    CHECK(found.volume == relative(volume, 5e-4));  // The grid's own error.
    CHECK(found.below == within(0, 1e-7));
    CHECK(found.height == relative(h));
    CHECK(*found.weight == relative(1.6 * found.volume));
    CHECK(found.toe.roughness == within(0, 1e-7));
    CHECK(found.by_base[1].volume == relative(found.volume, 1e-8));
    // The outline is regular, so its mean level keeps the net.
    CHECK(found.by_base[2].volume - found.by_base[2].below == relative(found.volume, 1e-8));
    CHECK(found.by_base[3].volume ==
          relative(found.volume + found.area * (yard.z0 - found.toe.lowest), 1e-8));
}

TEST_CASE(
    "a pyramid on a TIN of sloping ground is exact, on its own toe or a survey of the floor") {
    const ew::polyline foot = ring_about(centre, 8, 40);
    std::vector<ew::point3> points;
    for (const ew::polyline& ring : {foot, ring_about(centre, 100, 7)}) {
        for (const ew::point2 p : ring) {
            points.push_back({p.x, p.y, yard.height(p)});
        }
    }
    const ew::tin empty = ew::triangulate(points);
    points.push_back({centre.x, centre.y, yard.z0 + 5});
    const ew::tin ground = ew::triangulate(points);
    const double volume = ew::region(foot).area() * 5 / 3;
    for (const ew::pile_options& options : std::vector<ew::pile_options>{
             {}, {.base = ew::pile_base::triangulated}, {.base = empty}, {.base = yard}}) {
        for (const ew::polyline& outline : {foot, ring_about(centre, 11, 5)}) {
            const ew::pile found = one_pile(ground, outline, options);
            CHECK(found.volume == relative(volume, 1e-8));
            CHECK(found.height == relative(5, 1e-8));
            CHECK(found.missing_area == 0);
        }
    }
}

/// The toe by dense samples.
std::vector<ew::point3> sampled_toe(const ew::surface& ground, const ew::polyline& ring) {
    std::vector<ew::point3> toe;
    for (std::size_t side = 0; side < ring.size(); ++side) {
        for (int i = 0; i < 2000; ++i) {
            const ew::point2 p =
                ring[side] + (i + 0.5) / 2000 * (ring[(side + 1) % ring.size()] - ring[side]);
            if (const std::optional<double> z = ew::height_at(ground, p)) {
                toe.push_back({p.x, p.y, *z});
            }
        }
    }
    return toe;
}

TEST_CASE("on rough ground a pile agrees with dense samples, with cut_fill and with the same TIN") {
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
        CAPTURE(seed);
        support::dice luck(seed);
        const ew::grid_layout layout{
            36, 36, {1, 1.1}, centre, seed % 2 == 0 ? 0 : luck.uniform(0, 360)};
        const ew::grid ground = support::surveyed(layout, [&](ew::point2 p) {
            return seed >= 4 && luck.below(60) == 0 ? std::nan("")
                                                    : yard.height(p) + luck.uniform();
        });
        // Every fourth runs along the grid's lines.
        const ew::polyline ring =
            seed % 4 == 0 ? ew::polyline{layout.node(2, 2), layout.node(24, 2), layout.node(24, 22),
                                         layout.node(2, 22)}
                          : ring_about(layout.node(18, 18), seed == 7 ? 20 : 14, 7, luck.uniform());
        const ew::pile found = one_pile(ground, ring, {.compare_bases = true});
        const auto fit = ew::least_squares(sampled_toe(ground, ring), ew::basis::plane{});
        for (const ew::point2 p : ring) {
            CHECK(found.base->as_plane()->height(p) == within(fit.height(p), 3e-3));
        }
        CHECK(found.toe.roughness == relative(fit.unit_weight_error, 1e-2));
        const ew::volumes exact = ew::cut_fill(ground, *found.base, {ring});
        CHECK(found.volume == relative(exact.cut, 1e-8));
        CHECK(found.below == relative(exact.fill, 1e-8));
        CHECK(found.missing_area == within(exact.missing_area, 1e-6));

        const ew::pile twin = one_pile(support::tin_like(ground), ring, {.compare_bases = true});
        CHECK(twin.height == relative(found.height, 1e-7));
        CHECK(twin.toe.missing == within(found.toe.missing, 1e-6));
        for (std::size_t i = 0; i < 5; ++i) {
            CHECK(twin.by_base[i].volume == within(found.by_base[i].volume, 1e-5));
        }

        ew::polyline more = ring;
        more.insert(more.begin() + 1, ring[0] + 0.25 * (ring[1] - ring[0]));
        CHECK(one_pile(ground, more).volume == relative(found.volume, 1e-7));
    }
}

TEST_CASE("a pile against a wall is right once that toe is left out or given") {
    // A ridge of height 4, which falls to the floor over 5 to the north and south, ends at x = 0.
    const ew::grid ground = support::surveyed(fine, [](ew::point2 p) {
        const ew::point2 at = p - centre;
        return yard.height(p) + 4 * std::max(0.0, 1 - std::abs(at.y) / 5) *
                                    std::clamp(1 - std::abs(at.x) / 10, 0.0, 1.0);
    });
    const ew::region east(ew::box{centre + ew::point2{0, -6}, centre + ew::point2{11, 6}});
    const ew::region west(ew::box{centre + ew::point2{-11, -6}, centre + ew::point2{0, 6}});
    const ew::region wall(ew::box{centre + ew::point2{-1, -5.5}, centre + ew::point2{0, 5.5}});
    const double volume = ew::cut_fill(ground, yard, {east}).cut;
    CHECK(volume == relative(100, 1e-3));
    CHECK(one_pile(ground, east).volume < 0.7 * volume);
    for (const ew::pile_base base : {ew::pile_base::plane, ew::pile_base::triangulated}) {
        const ew::pile skipped = one_pile(ground, east, {.base = base, .toe_overrides = {{wall}}});
        CHECK(skipped.volume == relative(volume, 1e-8));
        CHECK(skipped.toe.skipped == relative(11, 1e-8));
        const ew::pile given =
            one_pile(ground, east, {.base = base, .toe_overrides = {{wall, yard}}});
        CHECK(given.volume == relative(volume, 1e-8));
        CHECK(given.toe.given == relative(11, 1e-8));
    }
    const ew::piles_result both =
        ew::measure_piles(ground, {{"E", east}, {"W", west}}, {.skip_shared_toe = true});
    CHECK(both.piles[0].volume == relative(volume, 1e-8));
    CHECK(both.piles[1].toe.skipped == relative(12, 1e-8));
    CHECK(both.warnings.empty());

    const ew::region all_but_one(
        ew::box{centre + ew::point2{-1, -7}, centre + ew::point2{10.9, 7}});
    const ew::region bay(ew::box{centre + ew::point2{0, -6}, centre + ew::point2{11, 6}});
    const ew::piles_result open =
        ew::measure_piles(ground, {{"Bay", bay}}, {.toe_overrides = {{all_but_one}}});
    CHECK(open.warnings.at(0).message == mentions{"one side only"});
}

TEST_CASE("voids, and outlines off the survey, are said and never counted as nothing") {
    const ew::grid ground = support::surveyed(fine, [](ew::point2 p) {
        return p == centre + ew::point2{5, 0} ? std::nan("") : yard.height(p);
    });
    const ew::piles_result survey = ew::measure_piles(
        ground, {{"Crossed", ew::box{centre - ew::point2{5, 5}, centre + ew::point2{5, 5}}},
                 {"Away", ring_about(centre + ew::point2{99, 0}, 5, 4)},
                 {"Round all", ring_about(centre, 99, 4)}});
    CHECK(survey.piles[0].toe.missing == relative(0.5));
    CHECK(survey.piles[0].missing_area == relative(0.125));
    REQUIRE(survey.warnings.size() == 5);
    CHECK(survey.warnings[1].message == mentions{"\"Crossed\" has a toe that crosses a void"});
    CHECK(std::isnan(survey.piles[1].volume));
    CHECK(survey.piles[1].missing_area == relative(50));
    CHECK(std::isnan(survey.piles[2].volume));
    CHECK(survey.warnings[4].message == mentions{"no toe with heights"});
    CHECK(support::message_of([&] { return ew::measure_piles(ground, {}, {.density = 0}); }) ==
          mentions{"density"});
}

}  // namespace measure_piles_test
