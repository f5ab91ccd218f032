#include <earthwork/design/fit_grade_line.hpp>
#include <earthwork/haul/mass_curve.hpp>
#include <earthwork/io/read.hpp>
#include <earthwork/report/draw_profile.hpp>
#include <earthwork/report/profile_tables.hpp>
#include <earthwork/volume/section_template.hpp>

#include "inputs.hpp"

#include <string>
#include <vector>

namespace cli {
namespace {

std::string list_in_words(const std::vector<std::string>& items) {
    std::string all;
    for (const std::string& item : items) {
        all += (all.empty() ? "" : "; ") + item;
    }
    return all.empty() ? "none" : all;
}

void say_vertices(answer& out, const ew::grade_line& line) {
    std::vector<std::vector<std::string>> rows{
        {"Vertex", "Station", "Height", "Curve", "Grade ahead"}};
    for (std::size_t v = 0; v < line.vertices.size(); ++v) {
        const auto& [station, height, curve] = line.vertices[v];
        const bool last = v + 1 == line.vertices.size();
        out.data()["vertices"].push_back(
            {{"station", station}, {"height", height}, {"curve_length", curve}});
        if (!last) {
            out.data()["grades"].push_back(line.grade(v));
        }
        rows.push_back({std::to_string(v), figure(station, 2), figure(height, 3),
                        curve > 0 ? figure(curve, 2) : "-",
                        last ? "-" : figure(100 * line.grade(v), 3) + "%"});
    }
    out.paragraph(aligned(rows));
}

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
                  {"haul",
                   {{"work", mass.work},
                    {"mean_distance", mass.mean_distance},
                    {"gap", 0},
                    {"volume", mass.volume},
                    {"overhaul", mass.overhaul},
                    {"borrow", mass.borrow},
                    {"waste", mass.waste},
                    {"balance_points", mass.balance_points}}}};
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
    const std::string work_unit = out.unit(call.width ? 3 : 2) + "·" + out.unit(1);
    out.row("Haul work", figure(mass.work, 0), work_unit);
    if (call.haul.free_haul > 0) {
        out.row("Overhaul", figure(mass.overhaul, 0), work_unit);
    }
    out.row("Mean haul", figure(mass.mean_distance, 1), out.unit(1));
    out.blank_row();
    out.words_row("Binding", list_in_words(design.binding));
    if (call.line.sections) {
        out.words_row("Breaks", design.breaks_proven ? "proven best among the ground's stations"
                                                     : "the best found; not proven best");
    }
    if (!call.width) {
        out.note("cut and fill are areas on the profile; --width gives volumes");
    }
    say_vertices(out, design.line);
    for (const auto& [station, working] : design.working_heights) {
        out.data()["stations"].push_back(station);
        out.data()["working_heights"].push_back(working);
    }
    out.add(design.warnings);
}

}  // namespace

void run_profile(profile_call call) {
    const ew::profile_file ground = ew::read_profile(ew::path_from_utf8(call.file), call.read);
    check_output(call.shared, {"profile.svg", "profile.csv", "mass_curve.csv"}, {ground.summary});
    const ew::section_template shape{call.width.value_or(1), call.slopes};
    if (call.width) {
        call.line.road = shape;
    }
    call.line.run = call.shared.run();
    call.haul.loosening = call.line.loosening;
    const ew::grade_line_design design = ew::fit_grade_line(ground.profile, call.line);
    const double length = design.design.back().station - design.design.front().station;
    const ew::line_volumes along =
        ew::template_volumes(ground.profile, design.design, shape, {.interval = length / 1000});
    const ew::mass_curve mass = ew::make_mass_curve(along.stretches, call.haul);

    answer out = answer_for(ground.summary);
    say_profile(out, call, design, mass);
    if (call.shared.cell) {
        out.warn("--cell has no effect on a profile");
    }
    if (!call.shared.out.empty()) {
        const ew::drawing_options style{
            .title = call.width ? "" : "Longitudinal profile, with volumes per unit of width",
            .unit = ground.summary.coordinates.unit,
            .colours = call.shared.colours};
        out.write(ew::path_from_utf8(call.shared.out),
                  {{"profile.svg", ew::draw_profile(ground.profile, design, mass, style)},
                   {"profile.csv", ew::to_csv(ew::station_table(ground.profile, design.line))},
                   {"mass_curve.csv", ew::to_csv(ew::mass_curve_table(mass))}},
                  {.inputs = ground.summary.inputs});
    }
    out.print(call.shared);
}

}  // namespace cli
