#include <earthwork/design/fit_grade_line.hpp>
#include <earthwork/haul/mass_curve.hpp>
#include <earthwork/io/read.hpp>
#include <earthwork/report/draw_profile.hpp>
#include <earthwork/report/profile_tables.hpp>
#include <earthwork/volume/section_template.hpp>

#include "grade_answer.hpp"
#include "inputs.hpp"

#include <string>
#include <vector>

namespace cli {
namespace {

void say_profile(answer& out, const profile_call& call, const ew::grade_line_design& design,
                 const ew::mass_curve& mass) {
    const double length =
        design.line.vertices.back().station - design.line.vertices.front().station;
    const ew::volumes total{design.cut, design.fill, length * call.width.value_or(1)};
    out.data() = {{"cut", total.cut},
                  {"fill", total.fill},
                  {"net", total.net()},
                  {"area", total.area},
                  {"length", length},
                  {"quantity", call.width ? "volume" : "area"},
                  {"sum_of_squares", design.sum_of_squares},
                  {"zero_points", design.zero_points},
                  {"binding", design.binding},
                  {"residual", design.residual},
                  {"breaks_proven", design.breaks_proven},
                  {"proven", design.proven},
                  {"unproven_reason", design.unproven_reason},
                  {"haul", haul_json(mass)}};

    const auto soil_row = [&](const std::string& label, double amount) {
        if (call.width) {
            out.volume_row(label, amount);
        } else {
            out.row(label, figure(amount, 2), out.unit(2));
        }
    };
    out.row("Length", figure(length, 2), out.unit(1));
    soil_row("Cut", total.cut);
    soil_row("Fill", total.fill);
    soil_row("Net (fill - cut)", total.net());
    out.row("Zero points", std::to_string(design.zero_points.size()));
    out.blank_row();
    soil_row("Borrow", mass.borrow);
    soil_row("Waste", mass.waste);
    const auto work_row = [&](const std::string& label, double work) {
        out.row(label, figure(call.width ? out.shown(work) : work, 0),
                call.width ? out.work_unit() : out.unit(2) + "·" + out.unit(1));
    };
    work_row("Haul work", mass.work);
    if (call.haul.free_haul > 0) {
        work_row("Overhaul", mass.overhaul);
    }
    out.row("Mean haul", figure(mass.mean_distance, 1), out.unit(1));
    out.loose_rows(call.shared.report.swell, mass.volume, mass.borrow, mass.waste);
    out.blank_row();
    out.words_row("Binding", list_in_words(design.binding));
    if (call.line.sections) {
        out.words_row("Breaks", design.breaks_proven ? "proven best among the ground's stations"
                                                     : "the best found; not proven best");
    }
    out.words_row("Line",
                  design.proven ? "proven best" : "not proven best: " + design.unproven_reason);
    out.note(call.width ? "the ground is taken as level across the road, at the profile's height"
                        : "cut and fill are areas on the profile; --width gives volumes");
    say_vertices(out, design.line);
    for (const auto& [station, working] : design.working_heights) {
        out.data()["stations"].push_back(station);
        out.data()["working_heights"].push_back(working);
    }
    for (const ew::warning& doubt : design.warnings) {
        out.warn(ew::respell(doubt, as_flags()));
    }
}

}  // namespace

void run_profile(profile_call call) {
    if (call.shared.report.swell && !call.width) {
        throw wrong_call("--swell needs --width, without which there are no volumes");
    }
    call.line.loosening = loosening_of(call.shared, call.line.loosening);
    const ew::profile_file ground = ew::read_profile(ew::path_from_utf8(call.file), call.read);
    check_output(call.shared, {"profile.svg", "profile.csv", "mass_curve.csv"}, {ground.summary});
    const ew::section_template shape{call.width.value_or(1), call.slopes};
    if (call.width) {
        call.line.road = shape;
    }
    call.line.run = call.shared.run();
    const ew::grade_line_design design = ew::fit_grade_line(ground.profile, call.line);
    const double length = design.design.back().station - design.design.front().station;
    const ew::line_volumes along =
        ew::template_volumes(ground.profile, design.design, shape, {.interval = length / 1000});
    const ew::mass_curve mass = ew::make_mass_curve(along.stretches, haul_of(call, design));

    answer out = answer_for(ground.summary);
    say_profile(out, call, design, mass);
    if (call.shared.cell) {
        out.warn("--cell has no effect on a profile");
    }
    if (!call.shared.out.empty()) {
        ew::drawing_options style = drawing_style(call.shared, ground.summary.coordinates.unit);
        style.title = call.width ? "" : "Longitudinal profile, with volumes per unit of width";
        out.write(ew::path_from_utf8(call.shared.out),
                  {{"profile.svg", ew::draw_profile(ground.profile, design, mass, style)},
                   {"profile.csv", ew::to_csv(ew::station_table(ground.profile, design.line))},
                   {"mass_curve.csv", ew::to_csv(ew::mass_curve_table(mass))}},
                  {.inputs = ground.summary.inputs});
    }
    out.print(call.shared);
}

}  // namespace cli
