#include <earthwork/io/job_files.hpp>
#include <earthwork/project/result_json.hpp>
#include <earthwork/report/comparison_tables.hpp>
#include <earthwork/site/compare_estimates.hpp>
#include <earthwork/volume/compare_methods.hpp>

#include "inputs.hpp"
#include "left_out.hpp"
#include "site_answer.hpp"

#include <algorithm>
#include <utility>

namespace cli {
namespace {

/// An error as a percentage of the exact value.
std::string share(double error, double exact) {
    if (exact == 0) {
        return error == 0 ? "0.00%" : "-";
    }
    return figure(100 * error / exact, 2) + "%";
}

/// The same with its sign.
std::string percent(double error, double exact) {
    const std::string digits = share(error, exact);
    return error > 0 && exact > 0 && digits != "0.00%" ? "+" + digits : digits;
}

std::string totals_table(const ew::method_comparison& result, const answer& out) {
    const ew::volumes& exact = result.exact;
    std::vector<std::vector<std::string>> rows{
        {"Method", "Cut, " + out.volume_unit(), "Error", "Fill, " + out.volume_unit(), "Error",
         "Area, " + out.unit(2)},
        {"exact", out.volume_figure(exact.cut), "", out.volume_figure(exact.fill), "",
         figure(exact.area, 2)}};
    for (const ew::compared_method& m : result.methods) {
        rows.push_back({std::string(m.name), out.volume_figure(m.total.cut),
                        percent(m.cut_error, exact.cut), out.volume_figure(m.total.fill),
                        percent(m.fill_error, exact.fill), figure(m.total.area, 2)});
    }
    return aligned(rows);
}

std::string worst_cells_table(const ew::method_comparison& result, const answer& out) {
    std::vector<std::vector<std::string>> rows{{"Worst cell", "x", "y", "Cut", "Exact", "Fill",
                                                "Exact", "Error, " + out.volume_unit(), "Share"}};
    for (const ew::compared_method& m : result.methods) {
        const auto& [column, row, centre, found, exact] = m.worst;
        if (m.worst.error() <= 1e-12 * (exact.cut + exact.fill)) {
            rows.push_back({std::string(m.name), "", "", "", "", "", "", "0.00"});
            continue;
        }
        rows.push_back({std::string(m.name), figure(centre.x, 2), figure(centre.y, 2),
                        out.volume_figure(found.cut), out.volume_figure(exact.cut),
                        out.volume_figure(found.fill), out.volume_figure(exact.fill),
                        out.volume_figure(m.worst.error()),
                        share(m.worst.error(), exact.cut + exact.fill)});
    }
    return aligned(rows);
}

json to_json(const ew::compared_method& m) {
    return {{"name", m.name},
            {"cut", m.total.cut},
            {"fill", m.total.fill},
            {"net", m.total.net()},
            {"area", m.total.area},
            {"cut_error", m.cut_error},
            {"fill_error", m.fill_error},
            {"worst_cell",
             {{"column", m.worst.column},
              {"row", m.worst.row},
              {"x", m.worst.centre.x},
              {"y", m.worst.centre.y},
              {"cut", m.worst.found.cut},
              {"fill", m.worst.found.fill},
              {"exact_cut", m.worst.exact.cut},
              {"exact_fill", m.worst.exact.fill},
              {"error", m.worst.error()}}}};
}

void add_spacing_error(answer& out, const ew::method_comparison& result) {
    if (!result.spacing) {
        out.data()["spacing_error"] = nullptr;
        out.note("the spacing error is not estimated, for that takes 2 by 2 whole cells");
        return;
    }
    const auto [cut, fill, gross] = *result.spacing;
    out.data()["spacing_error"] = {{"cut", cut}, {"fill", fill}, {"gross", gross}};
    out.paragraph(
        aligned({{"Spacing error of triangles, estimated", out.volume_unit(), "Share"},
                 {"In the cut", out.volume_figure(cut), percent(cut, result.exact.cut)},
                 {"In the fill", out.volume_figure(fill), percent(fill, result.exact.fill)},
                 {"In both, if none cancelled", out.volume_figure(gross),
                  share(gross, result.exact.cut + result.exact.fill)}}));
}

/// The most cells whose sheet is printed, put in the JSON, and written.
constexpr std::size_t most_printed = 50;
constexpr std::size_t most_in_json = 2'500;
constexpr std::size_t most_written = 250'000;

/// Files by name, with their content.
using text_files = std::vector<std::pair<std::string, std::string>>;

json to_json(const ew::method_sheet& sheet, const ew::method_sheet_row& line) {
    json all{{"column", line.column},
             {"row", line.row},
             {"x", line.centre.x},
             {"y", line.centre.y},
             {"exact", {{"cut", line.exact.cut}, {"fill", line.exact.fill}}}};
    for (std::size_t i = 0; i < sheet.methods.size(); ++i) {
        all[sheet.methods[i]] = {{"cut", line.found[i].cut}, {"fill", line.found[i].fill}};
    }
    return all;
}

/// A line for the cut of each cell, below zero, and one for its fill.
std::string sheet_table(const ew::method_sheet& sheet, const answer& out) {
    std::vector<std::vector<std::string>> rows{{"Cell, " + out.volume_unit(), "exact"}};
    for (const std::string& name : sheet.methods) {
        rows[0].push_back(name.substr(0, name.find('-')));
    }
    for (const ew::method_sheet_row& line : sheet.rows) {
        for (const auto& [kind, sign] :
             {std::pair(&ew::volumes::cut, -1.0), {&ew::volumes::fill, 1.0}}) {
            std::vector<std::string> row{
                joined('C', std::to_string(line.column + 1), 'R', std::to_string(line.row + 1)),
                out.volume_figure(sign * (line.exact.*kind), 1)};
            double largest = line.exact.*kind;
            for (const ew::volumes& one : line.found) {
                row.push_back(out.volume_figure(sign * (one.*kind), 1));
                largest = std::max(largest, one.*kind);
            }
            if (out.shown(largest) >= 0.05) {
                rows.push_back(std::move(row));
            }
        }
    }
    return aligned(rows);
}

void add_sheet(answer& out, const ew::method_sheet& sheet, const shared_options& shared,
               text_files& files) {
    if (sheet.rows.size() <= most_printed) {
        out.paragraph(sheet_table(sheet, out));
    }
    for (std::size_t i = 0; i < sheet.rows.size() && sheet.rows.size() <= most_in_json; ++i) {
        out.data()["cells"].push_back(to_json(sheet, sheet.rows[i]));
    }
    if (!shared.out.empty()) {
        files.emplace_back("method_cells.csv", ew::to_csv(ew::method_cell_table(sheet)));
    }
}

void add_estimates(answer& out, const ew::estimate_comparison& result, const shared_options& shared,
                   text_files& files) {
    std::vector<std::vector<std::string>> rows{{"Method", "Cut", "Fill", "Mean haul", "Work",
                                                "Import", "Export", "Moved twice", "Cut missed"}};
    const std::optional<ew::cost_estimate>& exact = result.methods.front().estimate;
    if (exact) {
        rows[0].insert(rows[0].end(), {"Total cost", "Error"});
    }
    const std::string volume = out.volume_unit();
    rows.push_back(
        {"", volume, volume, out.unit(1), out.work_unit(), volume, volume, volume, volume});
    for (const ew::method_estimate& m : result.methods) {
        rows.push_back({m.name, out.volume_figure(m.total.cut, 0),
                        out.volume_figure(m.total.fill, 0), figure(m.haul.mean_distance, 1),
                        out.volume_figure(m.haul.work, 0), out.volume_figure(m.haul.imported, 0),
                        out.volume_figure(m.haul.exported, 0), out.volume_figure(m.moved_twice, 0),
                        out.volume_figure(m.cut_missed, 0)});
        json own{{"name", m.name},
                 {"cut", m.total.cut},
                 {"fill", m.total.fill},
                 {"net", m.total.net()},
                 {"haul", json::parse(ew::haul_summary_json(m.haul))},
                 {"moved_twice", m.moved_twice},
                 {"cut_missed", m.cut_missed}};
        if (m.estimate && exact) {
            rows.back().insert(rows.back().end(),
                               {figure(m.estimate->total, 2),
                                percent(m.estimate->total - exact->total, exact->total)});
            own["estimate"] = {{"direct", m.estimate->direct}, {"total", m.estimate->total}};
            if (!m.estimate->warnings.empty()) {
                out.warn(
                    "the costs leave out soil that is imported or exported, which has no price");
            }
        }
        out.data()["estimates"].push_back(std::move(own));
    }
    out.paragraph(aligned(rows));
    if (!shared.out.empty()) {
        files.emplace_back("method_costs.csv", ew::to_csv(ew::method_cost_table(result)));
    }
}

void write_texts(answer& out, const text_files& files, const shared_options& shared,
                 const ew::write_options& writing) {
    if (!shared.out.empty()) {
        const std::filesystem::path folder = ew::path_from_utf8(shared.out);
        const ew::write_options& how = out.start_output(folder, writing);
        for (const auto& [name, content] : files) {
            ew::write_file(folder / name, content, how);
        }
    }
}

/// Whether each method's haul is asked for.
bool is_priced(const compare_call& call) {
    return call.priced || call.shared.shrink;
}

void compare_project(const compare_call& call) {
    const input_options& input = call.input;
    if (input.level || !input.design.empty() || !input.boundary.empty() || is_priced(call) ||
        call.shared.in_yards) {
        throw wrong_call("a project gives its own design, boundary and prices");
    }
    const ew::project_file given = project_of(input.ground, call.shared);
    check_output(call.shared, {"method_cells.csv", "method_costs.csv"}, given.files);
    const ew::estimate_comparison result =
        in_unit(given.coordinates.unit, [&] { return ew::compare_estimates(given.job); });
    answer out(given.coordinates.unit);
    for (const ew::file_summary& file : given.files) {
        out.add(file);
    }
    out.add(result.site.total);
    for (const ew::warning& doubt : result.site.warnings) {
        out.warn(ew::respell(doubt, ew::spelled_as_key));
    }
    const double cell = result.site.cells.layout.spacing.x;
    out.words_row("Cells", figure(cell, 2) + " by " + figure(cell, 2) + " " + out.unit(1));
    out.data().update({{"spacing", {{"x", cell}, {"y", cell}}}, {"currency", given.currency}});
    text_files files;
    add_estimates(out, result, call.shared, files);
    add_sheet(out, result.sheet, call.shared, files);
    write_texts(out, files, call.shared, ew::write_options_for(given.files));
    out.print(call.shared);
}

/// The job of a call with prices, on the cells that the methods were compared on.
/// @param given_unit The volume that its prices are for.
ew::site_job priced_job(const compare_call& call, const inputs& site, const ew::grid_layout& cells,
                        double given_unit) {
    ew::site_job job = call.priced.value_or(ew::site_job{});
    job.loosening = loosening_of(call.shared, job.loosening);
    if (call.priced) {
        job.strata.layers[0].price /= given_unit;
        job.prices.placing /= given_unit;
        job.prices.haul[0].price_per_distance /= given_unit;
    }
    for (std::optional<double>* price : {&job.prices.imported, &job.prices.exported}) {
        if (*price) {
            **price /= given_unit;
        }
    }
    job.ground = site.ground();
    job.boundary = site.boundary();
    job.design = site.design();
    job.cell = cells.spacing.x;
    job.origin = cells.node(0, 0);
    job.rotation = cells.rotation;
    job.run = call.shared.run();
    return job;
}

}  // namespace

void run_compare(const compare_call& call) {
    if (call.input.ground.ends_with(".toml") || call.input.ground.ends_with(".TOML")) {
        compare_project(call);
        return;
    }
    if (!call.input.level && call.input.design.empty()) {
        throw wrong_call("--design or --level is required");
    }
    const inputs site(call.input, call.shared.run());
    if (!call.shared.cell && !site.has_grid()) {
        throw wrong_call("--cell is required");
    }
    std::vector<std::string> names{"methods.csv", "method_cells.csv", "method_costs.csv"};
    names.resize(is_priced(call) ? 3 : 2);
    const double given_unit = given_volume_unit(call.shared, site.unit());
    check_output(call.shared, names, site.files());
    const ew::method_options options{
        .cell = call.shared.cell, .boundary = site.boundary(), .run = call.shared.run()};
    const ew::method_comparison result = in_unit(
        site.unit(), [&] { return ew::compare_methods(site.ground(), site.design(), options); });

    answer out = site.start_answer();
    out.add(result.total);
    add_left_out(out, site, result.total, call.shared.run());
    out.add(result.warnings);
    const ew::point2 cell = result.layout.spacing;
    out.words_row("Cells", figure(cell.x, 2) + " by " + figure(cell.y, 2) + " " + out.unit(1));
    out.data()["spacing"] = {{"x", cell.x}, {"y", cell.y}};
    out.data()["whole_cells"] = {
        {"cut", result.exact.cut}, {"fill", result.exact.fill}, {"area", result.exact.area}};
    for (const ew::compared_method& m : result.methods) {
        out.data()["methods"].push_back(to_json(m));
        if (m.total.area > (1 + 1e-9) * result.exact.area) {
            out.note(std::string(m.name) +
                     " reach half a cell beyond the outer nodes that count, "
                     "and their error includes that rim");
        }
    }
    out.paragraph(totals_table(result, out));
    out.paragraph(worst_cells_table(result, out));
    add_spacing_error(out, result);
    text_files files{{"methods.csv", ew::to_csv(ew::comparison_table(result))}};
    if (is_priced(call)) {
        add_estimates(out, ew::compare_estimates(priced_job(call, site, result.layout, given_unit)),
                      call.shared, files);
    }
    const auto cells = static_cast<std::size_t>(result.exact.area / (cell.x * cell.y));
    if (cells <= (call.shared.out.empty() ? most_in_json : most_written)) {
        add_sheet(out, ew::compare_cells(site.ground(), site.design(), options), call.shared,
                  files);
    } else if (!call.shared.out.empty()) {
        out.note(
            "the sheet of each cell is left out, for it would have over 250,000 rows; give a "
            "larger --cell");
    }
    write_texts(out, files, call.shared, site.writing());
    out.print(call.shared);
}

}  // namespace cli
