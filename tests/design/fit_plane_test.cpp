#include <earthwork/design/fit_plane.hpp>
#include <earthwork/terrain/triangulate.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include "support/check.hpp"
#include "support/mulin.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

namespace fit_plane_test {

using support::mentions;
using support::message_of;
using support::relative;
using support::within;
using names = std::vector<std::string>;

constexpr auto least_volume = ew::plane_aim::volume;

/// The site of Baran and Marushchak (2011), and the area of the cells round each node.
const std::vector<ew::point3> nodes{{0, 0, 1.21},   {0, 10, 1.56},  {0, 30, 1.72}, {15, 0, 1.18},
                                    {15, 10, 1.48}, {15, 30, 1.52}, {25, 0, 1.26}, {25, 10, 1.64},
                                    {25, 30, 1.56}, {35, 0, 1.34},  {35, 10, 1.44}};
const std::vector<double> areas{150, 450, 300, 250, 750, 500, 200, 400, 200, 100, 100};

void check_plane(const ew::plane& found, const ew::plane& expected, double share) {
    CHECK(found.height({expected.x0, expected.y0}) == relative(expected.z0, share));
    CHECK(found.slope_x == relative(expected.slope_x, share));
    CHECK(found.slope_y == relative(expected.slope_y, share));
}

double sum_of_squares(const ew::plane& found) {
    double sum = 0;
    for (const auto& [x, y, z] : nodes) {
        sum += std::pow(found.height({x, y}) - z, 2);
    }
    return sum;
}

names clash_of(const ew::plane_options& options) {
    try {
        static_cast<void>(ew::fit_plane(support::mulin_site(), options));
    } catch (const ew::infeasible& clash) {
        return clash.constraints();
    }
    return {};
}

TEST_CASE("least squares on points gives the planes of Baran and Marushchak") {
    const ew::plane plain{0, 0, 1.317323599, -3.864649821e-05, 0.01097525575};
    check_plane(ew::fit_plane(nodes).plane, plain, 1e-9);
    check_plane(
        ew::fit_plane(nodes, areas, {.balance = false, .aim = ew::plane_aim::node_squares}).plane,
        plain, 1e-9);
    CHECK(sum_of_squares(ew::fit_plane(nodes).plane) == within(0.129051587, 1e-9));
    CHECK(ew::fit_plane(nodes).plane.fall_azimuth() == within(179 + 48.0 / 60, 0.01));

    const auto weighted = ew::fit_plane(nodes, areas);
    check_plane(weighted.plane, {0, 0, 1.385570334, -0.001258040999, 0.00880497648}, 1e-9);
    CHECK(sum_of_squares(weighted.plane) == relative(0.1425091514));
    CHECK(weighted.total.fill == relative(weighted.total.cut));

    const auto manhole = ew::fit_plane(nodes, {.balance = false, .through = {{8.7, 14.5, 1.36}}});
    check_plane(manhole.plane, {0, 0, 1.174770122, 0.004146198, 0.01028675555}, 1e-9);
    CHECK(sum_of_squares(manhole.plane) == relative(0.2292093328));
    CHECK(manhole.binding == names{"through[0]"});
}

TEST_CASE("the least-volume planes of Mulin's site hold near the origin and near 1e7") {
    struct known {
        ew::plane_options options;
        ew::plane plane;
        double cut;
        double fill;
        names binding;
    };
    const std::vector<known> cases{{{.aim = least_volume},
                                    {250, 300, -0.027222, -0.00740832, -0.0013053},
                                    66217.318,
                                    66217.318,
                                    {"balance"}},
                                   {{.loosening = 1.05, .aim = least_volume},
                                    {250, 300, -0.01643, -0.00739591, -0.00129115},
                                    64752.009,
                                    67989.609,
                                    {"balance"}},
                                   {{.max_slope = 0.005, .loosening = 1.05, .aim = least_volume},
                                    {250, 300, -0.014406, -0.004912, -0.00093394},
                                    76899.916,
                                    80744.912,
                                    {"balance", "max_slope"}}};
    for (const ew::point2 origin : {ew::point2{}, ew::point2{9e6 + 0.1, 1e7 + 0.3}}) {
        for (known expected : cases) {
            const auto site = support::mulin_site(ew::diagonal::along_contours, origin);
            const auto design = ew::fit_plane(site, expected.options);
            expected.plane.x0 += origin.x;
            expected.plane.y0 += origin.y;
            check_plane(design.plane, expected.plane, 5e-5);
            CHECK(design.total.cut == within(expected.cut, 1e-3));
            CHECK(design.total.fill == within(expected.fill, 1e-3));
            CHECK(design.binding == expected.binding);
            CHECK(design.residual < 1e-9);
            CHECK(design.warnings.empty());
        }
    }
}

TEST_CASE("the least-volume plane of Independence Park moves 2,099,981.21 cubic feet" *
          support::real_surveys{}) {
    const auto path = support::real_data("points/independence_park_pnezd_ft.asc");
    std::vector<ew::point3> survey;
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) {
        std::ranges::replace(line, ',', ' ');
        std::istringstream fields(line);
        std::string number;
        if (ew::point3 p; fields >> number >> p.y >> p.x >> p.z) {
            survey.push_back(p);
        }
    }
    const auto design = ew::fit_plane(ew::triangulate(survey), {.aim = least_volume});
    CHECK(design.total.cut == within(2099981.21, 0.01));
    CHECK(design.total.fill == within(2099981.21, 0.01));
    CHECK(design.plane.slope_x == within(0.021785, 1e-6));
    CHECK(design.plane.slope_y == within(0.015258, 1e-6));
}

TEST_CASE("area-weighted squares fit a pyramid's half as the integral says") {
    // z = max(x, 0) on [-1, 1] by [0, 1] has mean 1/4 and regression slope 1/2.
    const ew::grid ramp({0, 0, 1, 0, 0, 1}, {.columns = 3, .rows = 2, .origin = {-1, 0}});
    const ew::plane fit = ew::fit_plane(ramp).plane;
    CHECK(fit.z0 == relative(0.25, 1e-12));
    CHECK(fit.slope_x == relative(0.5, 1e-12));
    CHECK(fit.slope_y == within(0, 1e-12));
    CHECK(ew::fit_plane(ramp, {.balance = false, .aim = ew::plane_aim::node_squares}).plane.z0 ==
          relative(1.0 / 3, 1e-12));
}

TEST_CASE("loosening, spoil, import and export lift the least-squares plane without tilting it") {
    const auto site = support::mulin_site();
    const ew::plane free = ew::fit_plane(site, {.max_slope = 0.005}).plane;
    CHECK(free.slope() == relative(0.005, 1e-12));
    for (const double loosening : {0.85, 1.05}) {
        for (const double exported : {0.0, 4e4, 9e5}) {
            const auto design = ew::fit_plane(site, {.max_slope = 0.005,
                                                     .loosening = loosening,
                                                     .extra_spoil = 700,
                                                     .imported = 2000,
                                                     .exported = exported});
            CHECK(design.plane.slope_x == relative(free.slope_x, 1e-12));
            CHECK(design.plane.slope_y == relative(free.slope_y, 1e-12));
            CHECK(design.total.fill ==
                  within(loosening * (design.total.cut + 2700 - exported), 1e-6));
            CHECK(design.binding == names{"balance", "max_slope"});
        }
    }
}

TEST_CASE("prices put a level where the share of the area in cut is the fill's share of them") {
    const auto design =
        ew::fit_plane(ew::plane{.slope_x = 0.1}, {.balance = false,
                                                  .aim = least_volume,
                                                  .cut_price = 3,
                                                  .fill_price = 1,
                                                  .level = true,
                                                  .boundary = ew::box{{0, 0}, {100, 40}}});
    CHECK(design.plane.z0 == relative(7.5));
    CHECK(design.binding == names{"level"});
}

TEST_CASE("flat ground and a perfect plane end with no earthwork") {
    for (const ew::plane truth :
         {ew::plane{}, ew::plane{.z0 = 412.3}, ew::plane{1e7, 1e7, 96, 0.013, -0.02}}) {
        const ew::grid_layout layout{
            .columns = 37, .rows = 20, .spacing = {3, 5}, .origin = {1e7, 1e7}};
        std::vector<double> heights;
        for (std::size_t i = 0; i < layout.columns * layout.rows; ++i) {
            heights.push_back(truth.height(layout.node(i % layout.columns, i / layout.columns)));
        }
        for (const auto aim : {ew::plane_aim::squares, ew::plane_aim::node_squares, least_volume}) {
            const auto design =
                ew::fit_plane(ew::grid(heights, layout), {.loosening = 1.05, .aim = aim});
            CHECK(design.total.cut + design.total.fill < 1e-8);
            CHECK(design.plane.slope_x == within(truth.slope_x, 1e-13));
            const auto raised =
                ew::fit_plane(ew::grid(heights, layout), {.imported = 513, .aim = aim});
            CHECK(raised.total.fill == relative(513));
        }
    }
}

TEST_CASE("the least volume leaves a flat field alone and takes off its mound") {
    std::vector<double> heights(std::size_t{21} * 21, 50);
    heights[5 * 21 + 7] = 53;
    const ew::grid field(heights, {.columns = 21, .rows = 21}, {.diagonals = ew::diagonal::rising});
    const auto design = ew::fit_plane(field, {.balance = false, .aim = least_volume});
    CHECK(design.total.cut == relative(3));
    CHECK(design.total.fill == within(0, 1e-9));
}

TEST_CASE("a given fall is kept, and runs the way that water does") {
    const auto design =
        ew::fit_plane(support::mulin_site(), {.max_slope = 0.02, .fall = ew::gradient{0.02, 135}});
    CHECK(design.plane.slope() == relative(0.02, 1e-12));
    CHECK(design.plane.fall_azimuth() == relative(135, 1e-12));
    CHECK(design.plane.height({100, 0}) < design.plane.height({0, 0}));
}

TEST_CASE("a range of fall wider than a half turn takes its nearer end") {
    const auto site = support::mulin_site();  // It falls towards 80 degrees.
    CHECK(ew::fit_plane(site, {.fall_to = ew::azimuth_range{100, 40}}).plane.fall_azimuth() ==
          relative(100));
    CHECK(ew::fit_plane(site, {.fall_to = ew::azimuth_range{130, 60}}).plane.fall_azimuth() ==
          relative(60));
    CHECK(ew::fit_plane(site, {.fall_to = ew::azimuth_range{350, 200}}).binding ==
          names{"balance"});
    CHECK(ew::fit_plane(site, {.fall_to = ew::azimuth_range{260, 260}}).plane.slope() ==
          within(0, 1e-14));
}

TEST_CASE("constraints that clash are named, and no others") {
    CHECK(clash_of({.max_slope = 0.01,
                    .through = {{0, 0, 0}, {100, 0, 2}},
                    .at_most = {{0, 600, 50}}}) == names{"max_slope", "through[0]", "through[1]"});
    CHECK(clash_of({.max_slope = 0.01, .min_fall = {{0.008, 0}, {0.008, 90}, {0.001, 45}}}) ==
          names{"max_slope", "min_fall[0]", "min_fall[1]"});
    CHECK(clash_of({.level = true, .slope_x = {.low = 0.001}}) == names{"level", "slope_x"});
    for (const double loosening : {0.9, 1.0, 1.05}) {
        for (const auto aim : {ew::plane_aim::squares, least_volume}) {
            CHECK(clash_of({.max_slope = 0.001,
                            .loosening = loosening,
                            .aim = aim,
                            .through = {{0, 0, 3}},
                            .slope_x = {-1, 1}}) == names{"balance", "max_slope", "through[0]"});
        }
    }
    CHECK(message_of<ew::infeasible>([] {
              return ew::fit_plane(nodes, {.level = true, .fall = ew::gradient{0.01, 0}});
          }) == "these constraints cannot all hold: level, fall");
}

TEST_CASE("a plane held above the centroid tilts until loosening supplies the fill") {
    const auto design =
        ew::fit_plane(support::mulin_site(),
                      {.loosening = 1.05, .aim = least_volume, .through = {{250, 300, 0.1}}});
    CHECK(design.total.fill == relative(1.05 * design.total.cut));
    CHECK(0.05 * design.total.cut ==
          relative(ew::cut_fill(support::mulin_site(), ew::level{0.1}).net()));
}

TEST_CASE("bad input to a plane is refused in plain words") {
    const auto site = support::mulin_site();
    const auto refusal = [&](const ew::plane_options& options) {
        return message_of([&] { return ew::fit_plane(site, options); });
    };
    CHECK(refusal({.max_slope = -1}) == mentions{"max_slope must be zero or more"});
    CHECK(refusal({.loosening = 0}) == mentions{"loosening must be above zero"});
    CHECK(refusal({.cut_price = 0, .fill_price = 0}) == mentions{"cut_price or fill_price"});
    CHECK(refusal({.through = {{0, 0, NAN}}}) == mentions{"through: point 0"});
    CHECK(refusal({.slope_y = {0.02, 0.01}}) == mentions{"slope_y must run from low to high"});
    CHECK(refusal({.boundary = ew::box{{900, 0}, {950, 50}}}) == mentions{"no ground inside"});
    CHECK(message_of([] { return ew::fit_plane(ew::level{3}); }) == mentions{"boundary"});
    const std::vector<ew::point3> line{{0, 0, 1}, {1, 1, 2}, {3, 3, 1}};
    CHECK(message_of([&] { return ew::fit_plane(line); }) == mentions{"not in a line"});
    CHECK(message_of([] { return ew::fit_plane(std::vector<ew::point3>{}); }) ==
          mentions{"three points"});
    CHECK(message_of([&] { return ew::fit_plane(line, areas); }) ==
          mentions{"3 points but 11 weights"});
    CHECK(message_of([&] {
              return ew::fit_plane(line, std::vector{1.0, -1.0, 1.0});
          }) == mentions{"weight 1"});
}

TEST_CASE("ground that is missing inside the boundary is reported") {
    const auto design =
        ew::fit_plane(support::mulin_site(), {.boundary = ew::box{{400, 0}, {600, 100}}});
    CHECK(design.total.missing_area == relative(1e4));
    CHECK(design.total.fill == relative(design.total.cut));
    CHECK(design.warnings.size() == 1);
}

TEST_CASE("the progress callback can cancel a plane") {
    const ew::execution stop{
        .on_progress = [](const ew::progress& now) { return now.stage != "design"; }};
    CHECK_THROWS_AS(static_cast<void>(ew::fit_plane(support::mulin_site(), {.run = stop})),
                    ew::cancelled);
}

TEST_CASE("constraints that use up max_slope leave one plane") {
    for (const ew::plane_aim aim :
         {ew::plane_aim::squares, ew::plane_aim::node_squares, least_volume}) {
        // A rise of 1 over (30, 40), which is 50 long.
        ew::plane_options options{.max_slope = 0.02,
                                  .balance = false,
                                  .aim = aim,
                                  .at_least = {{30, 40, 2}},
                                  .at_most = {{0, 0, 1}}};
        const auto found = ew::fit_plane(nodes, areas, options);
        check_plane(found.plane, {0, 0, 1, 0.012, 0.016}, 1e-9);
        CHECK(found.proven);
        CHECK(found.binding.size() == 3);

        options.balance = true;
        CHECK(clash_of(options).size() == 4);
        options.max_slope = 0.019999;
        CHECK(clash_of(options) == names{"max_slope", "at_least[0]", "at_most[0]"});
    }
}

TEST_CASE("a plane held above flat ground balances its loosening by tilting") {
    const ew::grid flat(std::vector(9, 100.0), {.columns = 3, .rows = 3, .spacing = {50, 50}});
    const auto found = ew::fit_plane(flat, {.loosening = 1.05, .through = {{50, 50, 100.01}}});
    CHECK(found.total.cut == relative(100 * 100 * 0.01 / 0.05, 1e-6));
}

TEST_CASE("weights that the aim ignores are warned of, unless they are alike") {
    const ew::plane_options plain{.aim = ew::plane_aim::node_squares};
    const auto found = ew::fit_plane(nodes, areas, plain);
    REQUIRE(found.warnings.size() == 1);
    CHECK(found.warnings[0].message == mentions{"the weights are ignored"});
    CHECK(ew::fit_plane(nodes, plain).warnings.empty());
    CHECK(ew::fit_plane(nodes, std::vector(nodes.size(), 25.0), plain).warnings.empty());
    CHECK(ew::fit_plane(nodes, areas).warnings.empty());
}

}  // namespace fit_plane_test
