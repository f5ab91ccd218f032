#include <earthwork/io/table.hpp>
#include <earthwork/volume/compare_methods.hpp>

#include "commands.hpp"
#include "inputs.hpp"

#include <memory>

namespace cli {
namespace compare {
namespace {

struct call {
    input_options input;
    shared_options shared;
};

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
        {"Method", "Cut, " + out.unit(3), "Error", "Fill, " + out.unit(3), "Error",
         "Area, " + out.unit(2)},
        {"exact", figure(exact.cut, 2), "", figure(exact.fill, 2), "", figure(exact.area, 2)}};
    for (const ew::compared_method& m : result.methods) {
        rows.push_back({std::string(m.name), figure(m.total.cut, 2),
                        percent(m.cut_error, exact.cut), figure(m.total.fill, 2),
                        percent(m.fill_error, exact.fill), figure(m.total.area, 2)});
    }
    return aligned(rows);
}

std::string worst_cells_table(const ew::method_comparison& result, const answer& out) {
    std::vector<std::vector<std::string>> rows{{"Worst cell", "x", "y", "Cut", "Exact", "Fill",
                                                "Exact", "Error, " + out.unit(3), "Share"}};
    for (const ew::compared_method& m : result.methods) {
        const auto& [column, row, centre, found, exact] = m.worst;
        if (m.worst.error() <= 1e-12 * (exact.cut + exact.fill)) {
            rows.push_back({std::string(m.name), "", "", "", "", "", "", "0.00"});
            continue;
        }
        rows.push_back({std::string(m.name), figure(centre.x, 2), figure(centre.y, 2),
                        figure(found.cut, 2), figure(exact.cut, 2), figure(found.fill, 2),
                        figure(exact.fill, 2), figure(m.worst.error(), 2),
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

ew::data_table to_table(const ew::method_comparison& result) {
    ew::data_table table{.columns = {"method", "cut", "fill", "area", "cut_error", "fill_error",
                                     "worst_x", "worst_y", "worst_error"}};
    table.rows.push_back(
        {"exact", result.exact.cut, result.exact.fill, result.exact.area, 0.0, 0.0, "", "", 0.0});
    for (const ew::compared_method& m : result.methods) {
        table.rows.push_back({std::string(m.name), m.total.cut, m.total.fill, m.total.area,
                              m.cut_error, m.fill_error, m.worst.centre.x, m.worst.centre.y,
                              m.worst.error()});
    }
    return table;
}

void add_spacing_error(answer& out, const ew::method_comparison& result) {
    if (!result.spacing) {
        out.data()["spacing_error"] = nullptr;
        out.note("the spacing error is not estimated, for that takes 2 by 2 whole cells");
        return;
    }
    const auto [cut, fill, gross] = *result.spacing;
    out.data()["spacing_error"] = {{"cut", cut}, {"fill", fill}, {"gross", gross}};
    out.paragraph(aligned({{"Spacing error of triangles, estimated", out.unit(3), "Share"},
                           {"In the cut", figure(cut, 2), percent(cut, result.exact.cut)},
                           {"In the fill", figure(fill, 2), percent(fill, result.exact.fill)},
                           {"In both, if none cancelled", figure(gross, 2),
                            share(gross, result.exact.cut + result.exact.fill)}}));
}

void run(const call& given) {
    const inputs site = read_inputs(given.input, given.shared.run());
    if (!given.shared.cell && site.ground.as_grid() == nullptr &&
        site.design.as_grid() == nullptr) {
        throw CLI::RequiredError("--cell");
    }
    const ew::method_comparison result = ew::compare_methods(
        site.ground, site.design,
        {.cell = given.shared.cell, .boundary = site.boundary, .run = given.shared.run()});

    answer out = site.start_answer();
    out.add(result.total);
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
    if (!given.shared.out.empty()) {
        const auto file = ew::detail::path_of(given.shared.out) / "methods.csv";
        ew::write_file(file, ew::to_csv(to_table(result)), site.writing());
        out.wrote(file);
    }
    out.print(given.shared);
}

}  // namespace
}  // namespace compare

void add_compare_command(CLI::App& app) {
    CLI::App& command =
        *app.add_subcommand("compare", "Every volume method beside the exact value");
    const auto given = std::make_shared<compare::call>();
    add_ground_options(command, given->input);
    add_design_options(command, given->input);
    add_shared_options(command, given->shared);
    command.callback([given] { compare::run(*given); });
}

}  // namespace cli
