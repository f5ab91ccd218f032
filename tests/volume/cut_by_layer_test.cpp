#include <earthwork/volume/cut_by_layer.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include "support/check.hpp"
#include "support/mulin.hpp"
#include "support/pads.hpp"

#include <cmath>

namespace cut_by_layer_test {

using support::mentions;
using support::message_of;
using support::relative;

const std::vector<ew::soil_layer> three{{"loam", 2}, {"peat", 3, false}, {"rock", 20}};

/// A pit 10 by 10 and 6 deep.
ew::layered_volumes pit(const std::vector<ew::layer_top>& tops,
                        const ew::topsoil_depths& topsoil = {}) {
    return ew::cut_by_layer(ew::level{6}, ew::level{0}, {three, tops},
                            {.boundary = ew::box{{0, 0}, {10, 10}}, .topsoil = topsoil});
}

TEST_CASE("horizontal layers are slabs, each with its price and centre") {
    const auto dug = pit({{.layer = 1, .top = ew::level{5}}, {.layer = 2, .top = ew::level{2}}});
    CHECK(dug.layers[0].cut == relative(100));
    CHECK(dug.layers[1].cut == relative(300));
    CHECK(dug.layers[2].cut == relative(200));
    CHECK(dug.layers[1].centre.x == relative(5));
    CHECK(dug.layers[1].centre.z == relative(3.5));
    CHECK(dug.unfit.value == relative(300));
    CHECK(dug.cost == relative(200 + 900 + 4000));
    CHECK(dug.warnings.empty());
}

TEST_CASE("each polygon has its own order of layers") {
    const ew::region west = ew::box{{-5, -5}, {4, 15}};
    const ew::region corner{{6, 0}, {10, 0}, {10, 5}};
    const auto dug = pit({{.layer = 1, .within = west},
                          {.layer = 0, .top = ew::level{4}, .within = west},
                          {.layer = 2, .top = ew::level{3}, .within = corner},
                          {.layer = 1, .top = ew::level{1}, .within = corner}});
    CHECK(dug.layers[1].cut == relative(40 * 2 + 10 * 1));
    CHECK(dug.layers[2].cut == relative(10 * 2));
    CHECK(dug.layers[0].cut == relative(600 - 110));
    CHECK(dug.warnings.empty());
}

TEST_CASE("dipping rock crops out, pinches out and cuts off the layer above") {
    const auto dug = pit({{.layer = 1, .top = ew::level{3}},
                          {.layer = 2, .top = ew::plane{.z0 = -2, .slope_x = 1}}});
    CHECK(dug.layers[2].cut == relative(10 * (18 + 12)));
    CHECK(dug.layers[1].cut == relative(10 * (6 + 4.5)));
    CHECK(dug.layers[0].cut == relative(10 * (15 + 4.5)));
}

TEST_CASE("a top on the design, on the ground or on another top is counted once") {
    CHECK(pit({{.layer = 2, .top = ew::level{0}}}).layers[0].cut == relative(600));
    CHECK(pit({{.layer = 2, .top = ew::level{6}}}).cost == relative(600 * 20));
    const auto dug = pit({{.layer = 1, .top = ew::level{2}}, {.layer = 2, .top = ew::level{2}}});
    CHECK(dug.layers[1].cut == 0);
    CHECK(dug.layers[2].cut == relative(200));
}

TEST_CASE("depths are from the ground as it was before the topsoil came off") {
    const auto dug = pit({{.layer = 1, .depth = 1}}, {.stripped = 0.25, .replaced = 0.1});
    CHECK(dug.topsoil.stripped.value == relative(25));
    CHECK(dug.layers[0].cut == relative(75));
    CHECK(dug.layers[1].cut == relative(510));
}

TEST_CASE("bedrock that is surveyed in part is absent elsewhere, with a warning") {
    const auto rock = support::ground_grid([](ew::point2) { return 2.0; }, 4, 1);
    const auto dug = pit({{.layer = 2, .top = rock}});
    CHECK(dug.layers[2].cut == relative(16 * 2));
    CHECK(dug.layers[0].cut == relative(600 - 32));
    REQUIRE(dug.warnings.size() == 1);
    CHECK(dug.warnings[0].message == mentions{"\"rock\" has no heights under an area of 84"});
}

TEST_CASE("the cut above a level in Mulin's site is the cut to that level") {
    const ew::grid ground = support::mulin_site();
    const auto dug =
        ew::cut_by_layer(ground, ew::level{0}, {three, {{.layer = 2, .top = ew::level{1}}}});
    CHECK(dug.layers[0].cut == relative(ew::cut_fill(ground, ew::level{1}).cut));
    CHECK(dug.layers[0].cut + dug.layers[2].cut == relative(151211.0043));
}

TEST_CASE("surveyed rock holds its own cut, and the layers add up") {
    for (std::uint64_t seed = 0; seed < 2; ++seed) {
        CAPTURE(seed);
        support::dice luck(seed);
        const ew::point2 at = seed % 2 == 0 ? ew::point2{1e7, 7e6} : ew::point2{};
        const auto deep = [](ew::point2 p) { return 94 + 0.04 * p.x + 2 * std::cos(p.y / 9); };
        const ew::grid ground = support::ground_grid(support::gentle_hills, 70, 2, at);
        const ew::tin rock = support::ground_tin(deep, 45.5, 200, luck, at);
        const ew::plane design{at.x, at.y, luck.uniform(93, 96), 0, luck.uniform(-0.1, 0.1)};
        const ew::region bog = support::ragged_outline(luck, 11, 60, at);
        const ew::strata soils{
            three, {{.layer = 1, .depth = 0.5, .within = bog}, {.layer = 2, .top = rock}}};
        const auto dug = ew::cut_by_layer(ground, design, soils, {.run = {.threads = 1}});
        CHECK(dug.layers[2].cut == relative(ew::cut_fill(rock, design).cut));
        CHECK(dug.layers[0].cut + dug.layers[1].cut + dug.layers[2].cut ==
              relative(ew::cut_fill(ground, design).cut, 1e-11));
        CHECK(ew::cut_by_layer(ground, design, soils, {.run = {.threads = 3}}).cost == dug.cost);
    }
}

TEST_CASE("strata that make no sense are refused") {
    CHECK(message_of([] { return pit({{.layer = 3}}); }) == mentions{"top 0 is of layer 3"});
    CHECK(message_of([] { return pit({{.depth = -1}}); }) == mentions{"depth of top 0"});
    const auto with_layers = [](const std::vector<ew::soil_layer>& layers) {
        return message_of(
            [&] { return ew::cut_by_layer(support::mulin_site(), ew::level{0}, {layers}); });
    };
    CHECK(with_layers({}) == mentions{"at least one layer"});
    CHECK(with_layers({{"clay", -1}}) == mentions{"price of layer \"clay\""});
}

}  // namespace cut_by_layer_test
