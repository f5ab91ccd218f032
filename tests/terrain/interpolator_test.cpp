#include <earthwork/terrain/height_at.hpp>
#include <earthwork/terrain/interpolator.hpp>

#include "support/tin_checks.hpp"

#include <list>

namespace interpolator_test {

using support::mentions;
using support::message_of;
using support::within;

double saddle(ew::point2 p) {
    return 5 + 0.1 * p.x - 0.2 * p.y + 0.01 * p.x * p.y;
}

TEST_CASE("many heights come in the order asked, the same on any number of threads") {
    support::dice roll(1);
    const std::vector points = support::hill_survey(roll, 500);
    std::vector<ew::point2> places(20'000);
    for (ew::point2& place : places) {
        place = {roll.uniform(-5, 105), roll.uniform(-5, 105)};
    }
    const ew::interpolator ground(points);
    const auto heights = ground.heights_at(places, {.run = {.threads = 1}});
    const auto same = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
    CHECK(std::ranges::equal(heights, ground.heights_at(places, {.run = {.threads = 3}}), same));
    const ew::tin mesh = ew::triangulate(points);
    for (std::size_t i = 0; i < places.size(); i += 50) {
        CHECK((std::isnan(heights[i]) ? -1 : heights[i]) ==
              within(ew::height_at(mesh, places[i]).value_or(-1), 1e-12));
        CHECK(std::isnan(heights[i]) != mesh.bounds().contains(places[i]));
    }
    CHECK(ground.heights_at({}).empty());
}

TEST_CASE("heights are found among the slivers between lines of points, and at every point") {
    support::dice roll(2);
    std::vector<ew::point3> points;
    std::list<ew::point2> places;
    for (int i = 0; i < 6000; ++i) {
        const ew::point2 start{0, 40.0 * (i % 2)};
        points.push_back(support::on_hills(
            start + roll.uniform(0, 100) * ew::detail::direction_of(50 + i % 2), {1e7, 5e6}));
        places.push_back({1e7 + roll.uniform(0, 80), 5e6 + roll.uniform(0, 100)});
    }
    const ew::tin mesh = ew::triangulate(points);
    const ew::interpolator ground(mesh);
    CHECK(std::ranges::equal(ground.heights_at(points), points, {}, {}, &ew::point3::z));
    places.resize(100);
    CHECK(std::ranges::equal(ground.heights_at(places), places, [&](double z, ew::point2 place) {
        return (std::isnan(z) ? -1 : z) == within(ew::height_at(mesh, place).value_or(-1), 1e-9);
    }));
}

TEST_CASE("a TIN of a plane resamples to that plane, and to nothing beyond its rim") {
    const ew::interpolator ground(ew::triangulate({{0, 0, 1}, {8, 0, 5}, {0, 8, 3}}));
    const ew::grid nodes = ground.resample({.columns = 10, .rows = 10});
    for (std::size_t i = 0; i < 100; ++i) {
        const ew::point2 p = nodes.layout().node(i % 10, i / 10);
        const double z = nodes.height(i % 10, i / 10);
        CHECK((std::isnan(z) ? -1 : z) ==
              within(p.x + p.y > 8 ? -1 : 1 + p.x / 2 + p.y / 4, 1e-14));
    }
}

TEST_CASE("bilinear interpolation reproduces a saddle, on uneven spacing too") {
    const ew::grid nodes = support::grid_over(
        {.columns = 4, .rows = 9, .spacing = {1, 2}, .column_offsets = {0, 1, 5, 12}}, saddle);
    const ew::interpolator ground(nodes, ew::interpolation::bilinear{});
    CHECK(*ground.height_at({7.3, 4.9}) == within(saddle({7.3, 4.9}), 1e-13));
    CHECK_FALSE(ground.height_at({12.1, 4}));
    const ew::grid finer =
        ground.resample({.columns = 39, .rows = 150, .spacing = {0.3, 0.1}, .origin = {0.2, 0.7}});
    double worst = 0;
    for (std::size_t i = 0; i < std::size_t{39} * 150; ++i) {
        const double off =
            finer.height(i % 39, i / 39) - saddle(finer.layout().node(i % 39, i / 39));
        worst = std::abs(off) <= worst ? worst : std::abs(off);
    }
    CHECK(worst == within(0, 1e-13));
}

TEST_CASE("resampling by rows equals reading each node, at voids, on grid lines and off the rim") {
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        CAPTURE(seed);
        support::dice roll(seed);
        const ew::grid_layout layout{
            .columns = 9, .rows = 8, .origin = {1e7, 5e6}, .rotation = seed % 2 == 0 ? 0.0 : 30.0};
        std::vector<float> heights(144);
        for (float& z : heights) {
            z = roll.below(12) == 0 ? -9999 : static_cast<float>(roll.uniform(0, 1));
        }
        const ew::grid_view source(
            heights, layout,
            {.order = ew::row_order::north_first, .column_stride = 2, .no_data = -9999});
        const double step = seed % 3 == 0 ? 0.37 : 0.5;
        const ew::grid_layout target{.columns = 23,
                                     .rows = 21,
                                     .spacing = {step, step},
                                     .origin = 2 * layout.origin - layout.node(1, 1),
                                     .rotation = seed < 10 ? layout.rotation : 7};
        const ew::interpolator ground(source, ew::interpolation::bilinear{});
        const ew::grid result = ground.resample(target);
        for (std::size_t i = 0; i < target.columns * target.rows; ++i) {
            const double z = result.height(i % 23, i / 23);
            CHECK((std::isnan(z) ? -1 : z) ==
                  within(ground.height_at(target.node(i % 23, i / 23)).value_or(-1), 1e-8));
        }
    }
}

struct half_a_metre_down {
    static auto prepare(const ew::surface& data) {
        return [read = ew::interpolation::linear::prepare(data)](ew::point2 place) mutable {
            return read(place) - 0.5;
        };
    }
};

TEST_CASE("a caller's own policy plugs in") {
    static_assert(!ew::interpolation_policy<ew::level>);
    CHECK(ew::interpolator(ew::level{3}, half_a_metre_down{}).height_at({1, 1}) == 2.5);
}

TEST_CASE("data of the wrong kind, a bad place and a bad layout are refused") {
    CHECK(message_of([] {
              return ew::interpolator(ew::level{1}, ew::interpolation::bilinear{});
          }) == mentions{"needs a grid"});
    const ew::interpolator flat(ew::level{1});
    CHECK(message_of([&] {
              return flat.heights_at({{0, 0}, {HUGE_VAL, 0}});
          }) == mentions{"place 1"});
    CHECK(message_of([&] {
              return flat.resample({.columns = 2, .rows = 2, .spacing = {0, 1}});
          }) == mentions{"cell size"});
}

}  // namespace interpolator_test
