#pragma once

#include <earthwork/haul/haul_plan.hpp>
#include <earthwork/io/table.hpp>
#include <earthwork/report/detail/plan/cartogram_figures.hpp>

#include <string>
#include <vector>

namespace earthwork {
namespace detail {

/// `C3R5` for column 3 and row 5, counted from 1 at the south-west as on the drawing.
[[nodiscard]] inline std::string cell_name(const cartogram& cells, std::size_t index) {
    return text('C', index % cells.columns() + 1, 'R', index / cells.columns() + 1);
}

[[nodiscard]] inline std::vector<std::string> cell_columns() {
    return {"cell", "column", "row",   "x",     "y",      "area",
            "cut",  "fill",   "cut_x", "cut_y", "fill_x", "fill_y"};
}

[[nodiscard]] inline std::vector<field_value> cell_values(const cartogram& cells,
                                                          std::size_t column, std::size_t row) {
    const cartogram_cell& cell = cells.cell(column, row);
    const point2 middle =
        0.5 * (cells.layout.node(column, row) + cells.layout.node(column + 1, row + 1));
    const point2 nowhere{no_height, no_height};
    const point2 cut = cell.cut > 0 ? to_point2(cell.cut_centre) : nowhere;
    const point2 fill = cell.fill > 0 ? to_point2(cell.fill_centre) : nowhere;
    return {cell_name(cells, row * cells.columns() + column),
            static_cast<double>(column + 1),
            static_cast<double>(row + 1),
            middle.x,
            middle.y,
            cell.area,
            cell.cut,
            cell.fill,
            cut.x,
            cut.y,
            fill.x,
            fill.y};
}

/// @throws invalid_input for a pit or a tip that the plan does not list.
[[nodiscard]] inline std::string pit_name(const haul_plan& plan, const route_end& end) {
    const bool borrow = end.kind == place_kind::borrow_pit;
    const std::vector<pit_use>& pits = borrow ? plan.borrow_pits : plan.spoil_tips;
    std::string number = text(borrow ? "borrow pit " : "spoil tip ", end.index + 1);
    if (end.index >= pits.size()) {
        throw invalid_input(text("a route uses ", number, ", which the plan does not list"));
    }
    return pits[end.index].name.empty() ? number : pits[end.index].name;
}

/// The name of the cell that holds a place. A plan's own index may count other places than cells.
[[nodiscard]] inline std::string cell_name_at(const cartogram& cells, point2 place) {
    const point2 right = turned_from_east(cells.layout.rotation);
    const point2 v = place - cells.layout.origin;
    const auto among = [](double offset, std::size_t count) {
        return offset > 0
                   ? static_cast<std::size_t>((std::min)(offset, static_cast<double>(count - 1)))
                   : 0;
    };
    return cell_name(
        cells, among(cross(right, v) / cells.layout.spacing.y, cells.rows()) * cells.columns() +
                   among(dot(right, v) / cells.layout.spacing.x, cells.columns()));
}

}  // namespace detail

/// One row for each cell that the site touches: `cell` (as `C3R5`), `column` and `row` (from 1 at
/// the south-west), its middle `x` and `y`, `area`, `cut`, `fill`, and their centres of gravity.
/// @throws invalid_input for cells that do not fill their layout.
[[nodiscard]] inline data_table cell_table(const cartogram& cells) {
    detail::check_cartogram(cells);
    data_table table{.columns = detail::cell_columns()};
    for (std::size_t row = 0; row < cells.rows(); ++row) {
        for (std::size_t column = 0; column < cells.columns(); ++column) {
            if (cells.cell(column, row).area > 0) {
                table.rows.push_back(detail::cell_values(cells, column, row));
            }
        }
    }
    return table;
}

/// One row for each route: `from` and `to` (a cell as `C3R5`, or a pit's name), their places, bank
/// `volume`, `distance`, `work`, and `soil` (`fit` or `unfit`).
/// @throws invalid_input as `cell_table` does.
[[nodiscard]] inline data_table route_table(const cartogram& cells, const haul_plan& plan) {
    detail::check_cartogram(cells);
    const auto name = [&](const route_end& end) {
        return end.kind == place_kind::cell ? detail::cell_name_at(cells, to_point2(end.place))
                                            : detail::pit_name(plan, end);
    };
    data_table table{.columns = {"from", "to", "from_x", "from_y", "to_x", "to_y", "volume",
                                 "distance", "work", "soil"}};
    table.rows.reserve(plan.routes.size());
    for (const auto& [from, to, volume, distance, unfit] : plan.routes) {
        table.rows.push_back({name(from), name(to), from.place.x, from.place.y, to.place.x,
                              to.place.y, volume, distance, volume * distance,
                              unfit ? "unfit" : "fit"});
    }
    return table;
}

}  // namespace earthwork
