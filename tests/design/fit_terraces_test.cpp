#include <earthwork/design/fit_terraces.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include "support/check.hpp"
#include "support/mulin.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <vector>

namespace fit_terraces_test {

using support::mentions;
using support::message_of;
using support::relative;
using support::within;
using names = std::vector<std::string>;

std::vector<ew::terrace> three_terraces(ew::point2 origin = {}) {
    const auto at = [&](ew::point2 low, ew::point2 high) {
        return ew::box{origin + low, origin + high};
    };
    return {{"west", at({0, 0}, {200, 600})},
            {"north_east", at({200, 300}, {500, 600})},
            {"south_east", at({200, 0}, {500, 300})}};
}

const std::vector<ew::terrace_step> steps{{"west", "north_east", {.high = 1.5}},
                                          {"west", "south_east", {.high = 1.5}},
                                          {"north_east", "south_east", {-0.25, 0.25}}};

TEST_CASE("the least-volume terraces of Mulin's site hold near the origin and near 1e7") {
    struct known {
        ew::terrace_options options;
        std::array<double, 3> levels;
        double cut;
        double fill;
    };
    const std::vector<known> cases{
        {{}, {1.24841, -1.303242, -0.452045}, 76860.63, 76860.63},
        {{.steps = steps}, {0.812032, -0.687968, -0.485482}, 90601.63, 90601.63},
        {{.steps = steps, .loosening = 1.05},
         {0.829189, -0.670811, -0.476453},
         88312.13,
         92727.74}};
    for (const ew::point2 origin : {ew::point2{}, ew::point2{9e6 + 0.1, 1e7 + 0.3}}) {
        const auto site = support::mulin_site(ew::diagonal::along_contours, origin);
        const auto terraces = three_terraces(origin);
        for (const known& expected : cases) {
            const auto design = ew::fit_terraces(site, terraces, expected.options);
            for (std::size_t i = 0; i < 3; ++i) {
                const ew::placed_terrace& pad = design.terraces[i];
                const auto own = ew::cut_fill(site, pad.plane, {.boundary = terraces[i].outline});
                CHECK(pad.name == terraces[i].name);
                CHECK(pad.plane.z0 == within(expected.levels[i], 1e-6));
                CHECK(pad.total.cut == relative(own.cut));
                CHECK(pad.total.fill == relative(own.fill));
            }
            CHECK(design.total.cut == within(expected.cut, 0.01));
            CHECK(design.total.fill == within(expected.fill, 0.01));
            CHECK(design.residual < 1e-9);
            CHECK(design.warnings.empty());
        }
    }
    CHECK(ew::fit_terraces(support::mulin_site(), three_terraces(), {.steps = steps}).binding ==
          names{"balance", "step from west to north_east"});
}

TEST_CASE("terraces balance spoil and export, and use a tolerance only to save soil") {
    const auto site = support::mulin_site();
    ew::terrace_options options{.loosening = 1.04, .extra_spoil = 5000, .exported = 30000};
    const auto surplus = [&] {
        const auto total = ew::fit_terraces(site, three_terraces(), options).total;
        return total.fill - 1.04 * (total.cut - 25000);
    };
    CHECK(surplus() == within(0, 1e-6));
    options.tolerance = 1000;
    CHECK(surplus() == within(1000, 1e-6));
    options.tolerance = 1e6;
    CHECK(ew::fit_terraces(site, three_terraces(), options).binding.empty());
}

TEST_CASE("a sloping terrace keeps its fall, and a step may be held at a place") {
    auto terraces = three_terraces();
    terraces[0].fall = {0.01, 90};
    terraces[0].anchor = ew::point2{0, 0};
    terraces[1].level = -1;
    terraces[2].level_limits = {.high = -0.9};
    const auto design = ew::fit_terraces(
        support::mulin_site(), terraces,
        {.steps = {{"west", "north_east", {0.5, 0.5}, ew::point2{200, 450}}}, .balance = false});
    CHECK(design.terraces[0].plane.z0 == relative(1.5));
    CHECK(design.terraces[0].plane.slope_x == -0.01);
    CHECK(design.terraces[1].plane.z0 == -1);
    CHECK(design.terraces[1].plane.x0 == relative(350));
    CHECK(design.terraces[1].plane.y0 == relative(450));
    CHECK(design.terraces[2].plane.z0 == relative(-0.9));
    CHECK(design.binding ==
          names{"step from west to north_east", "level of north_east", "limits of south_east"});
}

TEST_CASE("terraces on flat ground stay on it, and share out a fixed one's fill") {
    auto terraces = three_terraces();
    const auto idle = ew::fit_terraces(ew::level{75}, terraces, {.loosening = 1.05});
    CHECK(idle.total.cut + idle.total.fill < 1e-6);
    terraces[1].level = 76;
    const auto design = ew::fit_terraces(ew::level{75}, terraces, {.loosening = 1.05});
    CHECK(design.total.fill == relative(90000));
    CHECK(design.total.cut == relative(90000 / 1.05));
}

TEST_CASE("variable weights reach what the paper's reweighted least squares tend to") {
    const auto site = support::mulin_site();
    const auto terraces = three_terraces();
    std::array<double, 3> area{};
    std::array<double, 3> mean{};
    for (std::size_t i = 0; i < 3; ++i) {
        const auto total = ew::cut_fill(site, ew::level{0}, {.boundary = terraces[i].outline});
        area[i] = total.area;
        mean[i] = -total.net() / total.area;
    }
    // The unknowns are the nets of the eastern two, and the balance gives that of the west.
    const double c = 4e5;
    std::array<double, 3> net{1, 1, 1};
    for (int round = 0; round < 2000; ++round) {
        std::array<double, 5> normal{};
        const auto add = [&](double a, double b, double constant, double weight) {
            normal = {normal[0] + weight * a * a, normal[1] + weight * a * b,
                      normal[2] + weight * b * b, normal[3] - weight * a * constant,
                      normal[4] - weight * b * constant};
        };
        const auto weight = [&](std::size_t i) { return 0.5 / std::max(std::abs(net[i]), 1e-4); };
        add(-1, -1, 0, weight(0));
        add(1, 0, 0, weight(1));
        add(0, 1, 0, weight(2));
        add(-1 / area[0] - 1 / area[1], -1 / area[0], mean[0] - mean[1] - 1, c);
        add(1 / area[1], -1 / area[2], mean[1] - mean[2], c / 4);
        const double determinant = normal[0] * normal[2] - normal[1] * normal[1];
        net[1] = (normal[3] * normal[2] - normal[4] * normal[1]) / determinant;
        net[2] = (normal[4] * normal[0] - normal[3] * normal[1]) / determinant;
        net[0] = -net[1] - net[2];
    }
    const auto design = ew::fit_terraces(
        site, terraces,
        {.steps = {{"west", "north_east", {0, 2}}, {"north_east", "south_east", {-2, 2}}},
         .aim = ew::terrace_aim::variable_weights,
         .step_weight = c});
    for (std::size_t i = 0; i < 3; ++i) {
        CHECK(design.terraces[i].total.net() == within(net[i], 0.01));
    }
    CHECK(design.binding == names{"balance"});
}

TEST_CASE("variable weights keep the steps and the balance, and never beat the least volume") {
    ew::terrace_options options{.steps = steps, .loosening = 1.05};
    const auto least = ew::fit_terraces(support::mulin_site(), three_terraces(), options);
    options.aim = ew::terrace_aim::variable_weights;
    const auto design = ew::fit_terraces(support::mulin_site(), three_terraces(), options);
    CHECK(design.total.fill == relative(1.05 * design.total.cut));
    CHECK(design.terraces[0].plane.z0 - design.terraces[1].plane.z0 <= 1.5 + 1e-12);
    CHECK(design.total.cut > least.total.cut);
}

TEST_CASE("terrace constraints that clash are named, and no others") {
    const auto clash = [](const std::vector<ew::terrace>& terraces,
                          const ew::terrace_options& options) {
        return message_of<ew::infeasible>(
            [&] { return ew::fit_terraces(support::mulin_site(), terraces, options); });
    };
    auto terraces = three_terraces();
    terraces[0].level = 3;
    terraces[1].level_limits = {.high = 1};
    CHECK(clash(terraces, {.steps = steps}) ==
          "these constraints cannot all hold: step from west to north_east, level of west, limits "
          "of north_east");
    terraces[1].level_limits = {.low = 0};
    terraces[2].level_limits = {.low = 0};
    CHECK(clash(terraces, {.loosening = 1.05}) ==
          "these constraints cannot all hold: balance, level of west, limits of north_east, limits "
          "of south_east");
}

TEST_CASE("bad terraces are refused by name") {
    const auto refusal = [](const std::vector<ew::terrace>& terraces,
                            const ew::terrace_options& options = {}) {
        return message_of(
            [&] { return ew::fit_terraces(support::mulin_site(), terraces, options); });
    };
    const ew::terrace yard{"yard", ew::box{{0, 0}, {100, 100}}};
    CHECK(refusal({yard, {"shed", ew::box{{90, 80}, {150, 150}}}}) ==
          "terraces yard and shed overlap by an area of 200 around (95, 90)");
    CHECK(refusal({yard, {"shed", ew::box{{10, 10}, {20, 20}}}}) ==
          mentions{"yard and shed overlap"});
    CHECK(refusal({yard, {"shed", ew::box{{900, 0}, {950, 50}}}}) ==
          mentions{"no ground under terrace shed"});
    CHECK(refusal({yard, yard}) == mentions{"two terraces are called yard"});
    CHECK(refusal({{"", yard.outline}}) == mentions{"terrace 0 has no name"});
    CHECK(refusal({}) == mentions{"no terraces"});
    CHECK(refusal({yard}, {.steps = {{"yard", "road"}}}) == mentions{"no terrace called road"});
    CHECK(refusal({yard}, {.steps = {{"yard", "yard"}}}) == mentions{"needs two terraces"});
    CHECK(refusal({yard}, {.tolerance = -1}) == mentions{"tolerance"});
}

TEST_CASE("terraces may share a slanting edge near 1e7, and one off the ground is reported") {
    const ew::point2 o{1e7 + 0.1, 1e7 + 0.7};
    const std::vector<ew::terrace> terraces{
        {"a", {o, o + ew::point2{300.3, 0}, o + ew::point2{0, 500.1}}},
        {"b", {o + ew::point2{100.1, 333.4}, o + ew::point2{300.3, 0}, o + ew::point2{600, 300}}}};
    const auto design = ew::fit_terraces(support::mulin_site(ew::diagonal::rising, o), terraces);
    CHECK(design.terraces[0].total.missing_area == 0);
    CHECK(design.terraces[1].total.missing_area > 0);
    REQUIRE(design.warnings.size() == 1);
    CHECK(design.warnings[0].message == mentions{"of terrace b has no ground"});
}

}  // namespace fit_terraces_test
