#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/haul/haul_plan.hpp>
#include <earthwork/io/table.hpp>
#include <earthwork/terrain/detail/overlay/lattice.hpp>
#include <earthwork/volume/cartogram.hpp>

#include <cmath>
#include <string>
#include <vector>

namespace earthwork::detail {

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
    const lattice lines(cells.layout, {});
    const auto strip = [&](const lattice_axis& axis) {
        return axis.cell_at(std::fmax(axis.offset_of(place), 0.0));  // The first for a NaN.
    };
    return cell_name(cells, strip(lines.rows) * cells.columns() + strip(lines.columns));
}

}  // namespace earthwork::detail
