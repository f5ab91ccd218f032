#include <earthwork/report/comparison_tables.hpp>
#include <earthwork/volume/compare_methods.hpp>

#include "inputs.hpp"
#include "left_out.hpp"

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

}  // namespace

void run_compare(const compare_call& call) {
    const inputs site(call.input, call.shared.run());
    if (!call.shared.cell && !site.has_grid()) {
        throw wrong_call("--cell is required");
    }
    check_output(call.shared, {"methods.csv"}, site.files());
    const ew::method_comparison result = ew::compare_methods(
        site.ground(), site.design(),
        {.cell = call.shared.cell, .boundary = site.boundary(), .run = call.shared.run()});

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
    if (!call.shared.out.empty()) {
        out.write(ew::path_from_utf8(call.shared.out),
                  {{"methods.csv", ew::to_csv(ew::comparison_table(result))}}, site.writing());
    }
    out.print(call.shared);
}

}  // namespace cli
