#include "support/public.hpp"

namespace design_names_test {

using support::are;
using support::public_ramp;
using support::public_site;
using support::public_wedge;
using support::relative;

TEST_CASE("the names of a plane's design") {
    const ew::plane_options options{.max_slope = 1,
                                    .loosening = 1,
                                    .extra_spoil = 0,
                                    .imported = 0,
                                    .exported = 0,
                                    .balance = true,
                                    .aim = ew::plane_aim::volume,
                                    .cut_price = 1,
                                    .fill_price = 1,
                                    .level = true,
                                    .through = {},
                                    .at_least = {{0, 0, 0}},
                                    .at_most = {{0, 0, 20}},
                                    .fall = {},
                                    .fall_along = {},
                                    .min_fall = {ew::gradient{.slope = -1, .azimuth = 0}},
                                    .slope_x = ew::limits{.low = -1, .high = 1},
                                    .slope_y = {},
                                    .fall_to = ew::azimuth_range{.from = 0, .to = 360},
                                    .boundary = public_site,
                                    .run = {}};
    const ew::plane_design design = ew::fit_plane(public_ramp(), options);
    CHECK(design.total.cut == relative(public_wedge, 1e-6));
    CHECK((design.residual < 1e-6 && !design.binding.empty() && design.warnings.empty()));

    const std::vector<ew::point3> survey{{0, 0, 1}, {1, 0, 1}, {0, 1, 1}};
    const std::vector<double> weights{1, 2, 3};
    CHECK(ew::fit_plane(survey, {.aim = ew::plane_aim::node_squares}).plane.z0 == relative(1));
    CHECK(ew::fit_plane(survey, weights, {.aim = ew::plane_aim::squares}).plane.z0 == relative(1));
}

TEST_CASE("the names of terraces") {
    const ew::terrace west{.name = "west",
                           .outline = ew::box{{0, 0}, {30, 40}},
                           .fall = {},
                           .anchor = ew::point2{},
                           .level = 10,
                           .level_limits = {}};
    const ew::terrace_step step{
        .upper = "east", .lower = "west", .height = {-1, 1}, .place = ew::point2{}};
    const ew::terrace_design design =
        ew::fit_terraces(public_ramp(), {west, {"east", ew::box{{30, 0}, {60, 40}}}},
                         ew::terrace_options{.steps = {step},
                                             .loosening = 1,
                                             .extra_spoil = 0,
                                             .imported = 0,
                                             .exported = 0,
                                             .balance = true,
                                             .tolerance = 0,
                                             .aim = ew::terrace_aim::volume,
                                             .cut_price = 1,
                                             .fill_price = 1,
                                             .step_weight = {},
                                             .run = {}});
    const ew::placed_terrace& east = design.terraces.back();
    CHECK(east.plane.z0 == relative(10, 1e-6));
    CHECK((east.name == "east" && !design.binding.empty() && design.warnings.empty()));
    are<double>(east.total.cut, design.total.cut, design.residual);
    are<ew::terrace_aim>(ew::terrace_aim::variable_weights);
}

TEST_CASE("the names of a grade line") {
    const ew::profile ground{{0, 0}, {50, 1}, {100, 0}};
    const ew::grade_line_options options{.breaks = {50},
                                         .max_grade = 1,
                                         .grades = {},
                                         .max_grade_change = 1,
                                         .curve_lengths = {},
                                         .aim = ew::grade_aim::volume,
                                         .road = ew::section_template{4, {1, 1}},
                                         .cut_price = 1,
                                         .fill_price = 1,
                                         .balance = ew::line_balance::whole_line,
                                         .loosening = 1,
                                         .extra_spoil = 0,
                                         .imported = 0,
                                         .exported = 0,
                                         .tie_start = true,
                                         .tie_end = true,
                                         .heights_sum_to_zero = false,
                                         .through = {},
                                         .at_least = {},
                                         .at_most = {},
                                         .sections = {},
                                         .candidate_breaks = {},
                                         .min_section_length = 0,
                                         .max_trials = {},
                                         .run = {}};
    const ew::grade_line_design design = ew::fit_grade_line(ground, options);
    const ew::grade_line& line = design.line;
    const ew::grade_vertex top = line.vertices[1];
    CHECK(line.height(top.station) == relative(50 * line.grade(0), 1e-6));
    CHECK((design.breaks_proven && design.warnings.empty()));
    are<double>(top.height, top.curve_length, design.cut, design.fill, design.sum_of_squares,
                design.residual);
    are<ew::profile>(design.design, design.working_heights);
    are<std::size_t>(design.zero_points.size(), design.binding.size());
    are<ew::grade_aim>(ew::grade_aim::squares, ew::grade_aim::joined_sections);
    are<ew::line_balance>(ew::line_balance::none, ew::line_balance::each_section);

    const ew::separate_section first = ew::separate_sections(ground, {50}).front();
    CHECK(first.centre_height == relative(0.5));
    are<double>(first.from, first.to, first.grade, first.misclosure);
}

}  // namespace design_names_test
