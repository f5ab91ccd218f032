#include <earthwork/design/fit_grade_line.hpp>
#include <earthwork/haul/mass_curve.hpp>
#include <earthwork/io/output.hpp>
#include <earthwork/io/table.hpp>
#include <earthwork/report/draw_profile.hpp>

#include "answer.hpp"
#include "commands.hpp"
#include "inputs.hpp"

#include <algorithm>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace cli {
namespace {

struct profile_call {
    std::string file;
    ew::read_options read;
    shared_options shared;
    ew::grade_line_options line;
    std::optional<double> width;
    ew::side_slopes slopes{HUGE_VAL, HUGE_VAL};
    ew::mass_curve_options haul;
};

void add_height_option(CLI::App& command, const std::string& name, ew::profile& points,
                       const std::string& help) {
    using pairs = std::vector<std::pair<double, double>>;
    const auto keep = [&points](const pairs& given) {
        for (const auto& [station, height] : given) {
            points.push_back({station, height});
        }
    };
    command.add_option_function<pairs>(name, keep, help)
        ->delimiter(',')
        ->allow_extra_args(false)
        ->type_name("S,Z");
}

void add_line_options(CLI::App& command, ew::grade_line_options& line) {
    CLI::Option* breaks =
        command.add_option("--breaks", line.breaks, "Stations where the grade changes")
            ->delimiter(',')
            ->allow_extra_args(false)
            ->type_name("S1,S2");
    command.add_option("--sections", line.sections, "How many sections, with their breaks chosen")
        ->type_name("N")
        ->check(CLI::Range(1, 1'000'000))
        ->excludes(breaks);
    command.add_option("--min-length", line.min_section_length, "The shortest section")
        ->type_name("L");
    command.add_option("--max-grade", line.max_grade, "The steepest grade, up or down")
        ->type_name("G")
        ->transform(slope_format());
    command.add_option("--max-grade-change", line.max_grade_change, "The sharpest break")
        ->type_name("G")
        ->transform(slope_format());
    command
        .add_option("--curves", line.curve_lengths,
                    "Lengths of the vertical curves: one for all breaks, or one for each")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->type_name("L1,L2");
    add_word_option<ew::grade_aim>(command, "--minimize", line.aim,
                                   {{"volume", ew::grade_aim::volume},
                                    {"squares", ew::grade_aim::squares},
                                    {"joined", ew::grade_aim::joined_sections}},
                                   "Cut and fill (the default), squared working heights, or the "
                                   "corrections that join separate sections");
    add_word_option<ew::line_balance>(
        command, "--balance", line.balance,
        {{"line", ew::line_balance::whole_line},
         {"sections", ew::line_balance::each_section},
         {"none", ew::line_balance::none}},
        "Over the whole line (the default, but for joined) or in each section");
    command.add_option("--loosening", line.loosening, "Fill made by a unit of cut")->type_name("K");
    command.add_flag("--tie-start", line.tie_start, "Start on the ground");
    command.add_flag("--tie-end", line.tie_end, "End on the ground");
    add_height_option(command, "--through", line.through, "A height to pass through at a station");
    add_height_option(command, "--at-least", line.at_least, "A height to stay above");
    add_height_option(command, "--at-most", line.at_most, "A height to stay below");
}

void add_road_options(CLI::App& command, profile_call& call) {
    CLI::Option* width = command
                             .add_option("--width", call.width,
                                         "Of the formation. Without it, cut and fill are areas")
                             ->type_name("W");
    command.add_option("--cut-slope", call.slopes.cut, "Rise over run; vertical without it")
        ->type_name("S")
        ->transform(slope_format())
        ->needs(width);
    command.add_option("--fill-slope", call.slopes.fill, "Rise over run; vertical without it")
        ->type_name("S")
        ->transform(slope_format())
        ->needs(width);
    command.add_option("--free-haul", call.haul.free_haul, "Haul beyond this is overhaul")
        ->type_name("L");
    command.add_option("--haul-limit", call.haul.haul_limit, "Nothing is hauled further")
        ->type_name("L");
}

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

ew::data_table station_table(const ew::profile& ground, const ew::grade_line& line) {
    ew::data_table table{{"station", "ground", "design", "working_height"}};
    for (const auto& [station, height] : ground) {
        const double design = line.height(station);
        table.rows.push_back({station, height, design, design - height});
    }
    return table;
}

ew::data_table mass_table(const ew::mass_curve& mass) {
    ew::data_table table{{"station", "running_cut_less_fill"}};
    for (const auto& [station, height] : mass.points) {
        table.rows.push_back({station, height});
    }
    return table;
}

void run_profile(profile_call call) {
    const ew::profile_file ground = read_any_profile(call.file, call.read);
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

    answer out(ground.summary.coordinates.unit);
    out.add(ground.summary);
    say_profile(out, call, design, mass);
    if (call.shared.cell) {
        out.warn("--cell has no effect on a profile");
    }
    if (!call.shared.out.empty()) {
        const ew::drawing_options style{
            .title = call.width ? "" : "Longitudinal profile, with volumes per unit of width",
            .unit = ground.summary.coordinates.unit,
            .colours = call.shared.colours};
        out.write(ew::detail::path_of(call.shared.out),
                  {{"profile.svg", ew::draw_profile(ground.profile, design, mass, style)},
                   {"profile.csv", ew::to_csv(station_table(ground.profile, design.line))},
                   {"mass_curve.csv", ew::to_csv(mass_table(mass))}},
                  {.inputs = ground.summary.inputs});
    }
    out.print(call.shared);
}

}  // namespace

void add_profile_command(CLI::App& app) {
    const auto call = std::make_shared<profile_call>();
    CLI::App& command = *app.add_subcommand("profile", "Fit a grade line, and give its mass curve");
    command.add_option("FILE", call->file, "Stations and heights")->required();
    add_line_options(command, call->line);
    add_road_options(command, *call);
    add_reading_options(command, call->read);
    add_shared_options(command, call->shared);
    command.callback([call] { run_profile(*call); });
}

}  // namespace cli
