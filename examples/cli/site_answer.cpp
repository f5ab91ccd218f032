#include <earthwork/io/job_files.hpp>
#include <earthwork/project/result_json.hpp>
#include <earthwork/report/write_report.hpp>
#include <earthwork/site/plan_site.hpp>
#if defined(EARTHWORK_WITH_GDAL)
#include <earthwork/report/gdal.hpp>
#endif

#include "site_answer.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <variant>

namespace cli {
namespace {

std::string gap_words(double gap) {
    return gap < 1e-9 ? "proven optimal"
                      : "proven within " + figure(std::max(100 * gap, 1e-4), 4) + "% of the best";
}

void add_plane_rows(answer& out, const ew::plane& design) {
    out.row("Plane height", figure(design.z0, 3),
            out.unit(1) + " at E " + figure(design.x0, 3) + ", N " + figure(design.y0, 3));
    out.row("Rise to the east", figure(100 * design.slope_x, 4), "%");
    out.row("Rise to the north", figure(100 * design.slope_y, 4), "%");
    if (design.slope() >= 5e-7) {
        out.row("Steepest fall", figure(100 * design.slope(), 4),
                "% towards azimuth " + figure(design.fall_azimuth(), 1) + "°");
    }
}

/// The gap stands only beside the figure that it is true of.
void add_proof_rows(answer& out, const ew::site_result& result, const std::string& currency) {
    const ew::design_evidence& evidence = *result.evidence;
    const bool priced = result.job.aim == ew::site_aim::cost;
    const auto amount = [&](double value) {
        return priced ? figure(value, 2) : out.volume_figure(value, 0);
    };
    const std::string name = priced ? "Cost" : "Work";
    const std::string unit = priced ? currency : out.work_unit();
    const std::string start = unit.empty() ? "" : unit + ", ";
    out.row(name + " at cell middles", amount(evidence.upper_bound),
            start + gap_words(*evidence.gap));
    out.row(name + " as planned", amount(evidence.achieved.value_or(0)),
            start + "between centres of gravity: outside the proof");
}

/// The proof of a free surface, and what easing each limit that binds would save.
void add_free_form_rows(answer& out, const ew::site_result& result, const std::string& currency) {
    const ew::free_form_design& design = *result.free_form;
    constexpr std::array aims{"least volume", "", "least haul", "least cost"};
    constexpr std::array measures{"Cut and fill", "", "Work", "Cost"};
    const std::array<std::string, 4> units{out.volume_unit(), "", out.work_unit(), currency};
    const auto aim = static_cast<std::size_t>(result.job.aim);
    const std::string& unit = units.at(aim);
    const auto amount = [&](double value) {
        return result.job.aim == ew::site_aim::cost ? figure(value, 2) : out.volume_figure(value);
    };
    out.words_row("Design", joined("free surface of ", aims.at(aim), ", ",
                                   design.proven ? "proven" : "not proven", " on ",
                                   figure(static_cast<double>(design.vertices), 0), " vertices"));
    out.row(joined(measures.at(aim), " at the vertices"), amount(design.upper_bound),
            (unit.empty() ? "" : unit + ", ") + gap_words(design.gap));
    out.note(result.evidence->reason);
    out.blank_row();
    std::vector<std::vector<std::string>> rows{
        {"Limit that binds", "Eased by", unit.empty() ? "Saves up to" : "Saves up to, " + unit}};
    for (const ew::binding_limit& one : design.binding) {
        rows.push_back(
            {one.name, short_figure(std::round(1e6 * one.easing) / 1e6), amount(one.saving)});
    }
    if (rows.size() > 1) {
        out.paragraph(aligned(rows));
    }
}

void add_design_rows(answer& out, const ew::site_result& result, const std::string& currency) {
    if (result.plane) {
        add_plane_rows(out, *result.plane);
    }
    constexpr std::array aims{"least volume", "least squares", "least haul", "least cost",
                              "variable weights"};
    const ew::design_evidence& evidence = *result.evidence;
    if (evidence.forced) {
        out.words_row("Design", "as its constraints require: nothing to choose");
        out.blank_row();
        return;
    }
    const char* proven = evidence.gap ? "proven with the soil at cell middles" : "proven optimal";
    out.words_row("Design", joined(aims.at(static_cast<std::size_t>(result.job.aim)), ", ",
                                   evidence.proven ? proven : "not proven"));
    if (evidence.proven && evidence.gap) {
        add_proof_rows(out, result, currency);
    }
    std::string binding;
    for (const std::string& name : evidence.binding) {
        binding += (binding.empty() ? "" : ", ") + name;
    }
    if (!binding.empty()) {
        out.words_row("Held by", binding);
    }
    if (!evidence.proven) {
        out.note(evidence.reason);
    }
    out.blank_row();
}

void add_soil_rows(answer& out, const ew::site_result& result) {
    add_method_row(out, result.cells);
    if (result.plane_slopes) {
        out.volume_row("Cut in the side slopes", result.plane_slopes->total.cut);
        out.volume_row("Fill in the side slopes", result.plane_slopes->total.fill);
    }
    if (result.balance.extra_fill.value > 0) {
        out.volume_row("Extra fill", result.balance.extra_fill.value);
    }
    out.loosening_row(result.job.loosening);
    for (std::size_t i = 0; result.layers.size() > 1 && i < result.layers.size(); ++i) {
        out.volume_row("Cut in " + result.layers[i].name, result.layers[i].cut);
    }
    if (const ew::topsoil_account& topsoil = result.balance.topsoil;
        topsoil.stripped.value + topsoil.replaced.value > 0) {
        out.volume_row("Topsoil stripped", topsoil.stripped.value);
        out.volume_row("Topsoil replaced", topsoil.replaced.value);
    }
}

void add_wall_rows(answer& out, const ew::site_result& result) {
    if (const ew::wall_faces& walls = result.walls; walls.area() >= 0.005) {
        if (result.estimate && !result.job.prices.wall) {
            out.note(joined("the cost leaves out walls with a face of ", figure(walls.area(), 2),
                            ' ', out.unit(2), "; the key `wall` under [prices] prices them"));
        }
        out.blank_row();
        out.row("Walls round the works", figure(walls.around, 2), out.unit(2) + " of face");
        out.row("Walls at steps", figure(walls.between, 2), out.unit(2) + " of face");
        out.row(
            "Highest wall", figure(walls.height, 2),
            out.unit(1) + " at E " + figure(walls.place.x, 2) + ", N " + figure(walls.place.y, 2));
    }
}

std::string terrace_table(const answer& out, const ew::site_result& result) {
    std::vector<std::vector<std::string>> rows{
        {"Terrace", "Level, " + out.unit(1), "Cut, " + out.volume_unit(),
         "Fill, " + out.volume_unit(), "Walls, " + out.unit(2)}};
    for (std::size_t i = 0; i < result.terraces.size(); ++i) {
        const auto& [account, plane, face_area] = result.terraces[i];
        rows.push_back({account.name, figure(plane.z0, 3), out.volume_figure(account.total.cut),
                        out.volume_figure(account.total.fill),
                        figure(result.terrace_walls[i].area(), 2)});
    }
    return aligned(rows);
}

/// By field, and then by stage.
std::string field_table(const answer& out, const ew::site_result& result) {
    std::vector<std::vector<std::string>> rows{
        {"Field", "Cut, " + out.volume_unit(), "Fill, " + out.volume_unit(),
         "Hauled, " + out.volume_unit(), "Mean haul, " + out.unit(1)}};
    for (const std::vector<ew::site_account>* accounts : {&result.fields, &result.stages}) {
        for (const ew::site_account& one : *accounts) {
            rows.push_back({one.name, out.volume_figure(one.total.cut),
                            out.volume_figure(one.total.fill), out.volume_figure(one.hauled),
                            figure(one.mean_haul(), 2)});
        }
    }
    return aligned(rows);
}

void write_site(const ew::site_result& result, ew::report_options options,
                const std::filesystem::path& folder, answer& out) {
    const ew::write_options& how =
        out.start_output(folder, ew::write_options_for(options.inputs, options.run));
    options.run = how.run;
    options.transaction = how.transaction;
    ew::write_report(folder, result, options);
#if defined(EARTHWORK_WITH_GDAL)
    ew::write_report_gdal(folder, result, options);
#endif
    ew::write_result_json(folder / "result.json", result, options);
}

}  // namespace

void add_method_row(answer& out, const ew::cartogram& cells) {
    if (cells.method.empty()) {
        return;
    }
    const double rest = cells.total.area - cells.method_area;
    out.words_row("Method", rest < 0.005 ? cells.method
                                         : joined(cells.method, "; exact on ", figure(rest, 2), ' ',
                                                  out.unit(2), " in parts of cells"));
    out.data().update({{"method", cells.method}, {"method_area", cells.method_area}});
}

void add_haul_rows(answer& out, const ew::haul_plan& plan, double cell) {
    out.blank_row();
    out.volume_row("Hauled", plan.volume);
    out.row("Mean haul", figure(plan.mean_distance, 2), out.unit(1));
    out.row("Haul work", out.volume_figure(plan.work, 0), out.work_unit());
    const auto add_if_any = [&](const std::string& label, double volume) {
        if (volume >= 0.005) {
            out.volume_row(label, volume);
        }
    };
    for (const ew::pit_use& pit : plan.borrow_pits) {
        add_if_any("From " + pit.name, pit.volume);
    }
    for (const ew::pit_use& tip : plan.spoil_tips) {
        add_if_any("To " + tip.name, tip.volume);
    }
    add_if_any("To import", plan.imported);
    add_if_any("To export", plan.exported);
    out.words_row("Haul plan",
                  joined(figure(static_cast<double>(plan.routes.size()), 0),
                         plan.routes.size() == 1 ? " route" : " routes", " on cells of ",
                         short_figure(cell), ' ', out.unit(1), ", ", gap_words(plan.gap)));
}

void present_site(const ew::site_job& job, const ew::option_spelling& spelling,
                  const ew::report_options& own, const shared_options& shared) {
    ew::site_result result = in_unit(own.coordinates.unit, [&] { return ew::plan_site(job); });
    for (ew::warning& doubt : result.warnings) {
        doubt = ew::respell(std::move(doubt), spelling);
    }
    ew::report_options options = presented(shared, own);
    options.run = shared.run();
    const std::string& currency = options.currency;
    answer out(options.coordinates.unit);
    for (const ew::file_summary& file : options.inputs) {
        out.add(file);
    }
    if (result.free_form) {
        add_free_form_rows(out, result, currency);
    } else if (result.evidence) {
        add_design_rows(out, result, currency);
    }
    out.add(result.total);
    const auto* given = std::get_if<ew::surface>(&result.job.design);
    out.add_left_out(
        result.job.boundary || !result.terraces.empty() ? result.total.missing_area : 0,
        given == nullptr ? ew::unmatched_areas{}
                         : ew::measure_unmatched(result.job.ground, *given, result.total,
                                                 {result.job.boundary, options.run}));
    add_soil_rows(out, result);
    add_wall_rows(out, result);
    add_haul_rows(out, result.haul, result.cells.layout.spacing.x);
    out.data() = json::parse(ew::site_summary_json(result, options));
    out.loose_rows(options.swell, result.haul.volume, result.balance.borrow.value,
                   result.balance.spoil().value);
    if (result.estimate) {
        out.blank_row();
        out.row("Direct cost", figure(result.estimate->direct, 2), currency);
        out.row("Total cost", figure(result.estimate->total, 2), currency);
    }
    if (!result.terraces.empty()) {
        out.paragraph(terrace_table(out, result));
    }
    if (!result.fields.empty()) {
        out.paragraph(field_table(out, result));
    }
    out.add(result.warnings);
    if (!shared.out.empty()) {
        write_site(result, options, ew::path_from_utf8(shared.out), out);
    }
    out.print(shared);
}

}  // namespace cli
