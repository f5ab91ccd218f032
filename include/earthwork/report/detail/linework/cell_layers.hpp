#pragma once

// A cartogram and its routes as layers for CAD and GIS.

#include <earthwork/io/layer.hpp>
#include <earthwork/report/detail/page/cell_fields.hpp>
#include <earthwork/report/detail/plan/check_cartogram.hpp>
#include <earthwork/report/detail/svg/figures.hpp>
#include <earthwork/report/detail/svg/svg_path.hpp>
#include <earthwork/report/tables.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A signed figure in ASCII, which every CAD font has.
[[nodiscard]] inline std::string cad_figure(double value, int decimals) {
    std::string size = fixed_figure(std::abs(value), decimals);
    if (size.find_first_of("123456789") == std::string::npos) {
        return size;
    }
    return text(value < 0 ? '-' : '+', size);
}

/// What follows a label's volume where that is not in the cube of the drawing's own unit.
[[nodiscard]] inline const char* cad_yards(std::optional<length_unit> unit) {
    return cubic_yards(0, unit) ? " yd3" : "";
}

[[nodiscard]] inline map_layer cell_layer(const cartogram& cells, std::optional<length_unit> unit) {
    const grid_layout& layout = cells.layout;
    map_layer layer{.name = "cells",
                    .fields = cell_columns(),
                    .label_height = layout.spacing.x / 14,
                    .colour = 253};
    double largest = 0;
    std::size_t touched = 0;
    for (const cartogram_cell& cell : cells.cells) {
        largest = (std::max)({largest, cell.cut, cell.fill});
        touched += cell.area > 0 ? 1 : 0;
    }
    layer.features.reserve(touched);
    const shown_unit shown = unit_words{unit}.volume();
    const int decimals = decimals_for(shown.of(largest));
    for (std::size_t i = 0; i < cells.cells.size(); ++i) {
        const cartogram_cell& cell = cells.cells[i];
        const std::size_t column = i % cells.columns();
        const std::size_t row = i / cells.columns();
        if (cell.area > 0) {
            layer.features.push_back(
                {polygon{.outline = {layout.node(column, row), layout.node(column + 1, row),
                                     layout.node(column + 1, row + 1),
                                     layout.node(column, row + 1)}},
                 cell_values(cells, column, row),
                 text(cad_figure(-shown.of(cell.cut), decimals), " / ",
                      cad_figure(shown.of(cell.fill), decimals), cad_yards(unit))});
        }
    }
    return layer;
}

[[nodiscard]] inline map_layer node_layer(const cartogram& cells) {
    const grid_layout& layout = cells.layout;
    map_layer layer{.name = "nodes",
                    .fields = {"ground", "design", "working_height"},
                    .label_height = layout.spacing.x / 18,
                    .colour = 132};
    for (std::size_t i = 0; i < cells.nodes.size(); ++i) {
        const cartogram_node& node = cells.nodes[i];
        if (!std::isnan(node.working_height())) {
            layer.features.push_back({layout.node(i % layout.columns, i / layout.columns),
                                      {node.ground, node.design, node.working_height()},
                                      cad_figure(node.working_height(), 2)});
        }
    }
    return layer;
}

[[nodiscard]] inline map_layer zero_line_layer(const cartogram& cells) {
    map_layer layer{.name = "zero_line", .fields = {"length"}, .colour = 6};
    for (const polyline& line : cells.zero_line) {
        layer.features.push_back({.shape = line, .values = {length_in_plan(line)}});
    }
    return layer;
}

[[nodiscard]] inline map_layer route_layer(const cartogram& cells, const haul_plan& plan,
                                           std::optional<length_unit> unit) {
    data_table table = route_table(cells, plan);
    map_layer layer{.name = "routes",
                    .fields = std::move(table.columns),
                    .label_height = cells.layout.spacing.x / 18,
                    .colour = 41,
                    .in_first_view = false};
    layer.features.reserve(plan.routes.size());
    const shown_unit shown = unit_words{unit}.volume();
    for (std::size_t i = 0; i < plan.routes.size(); ++i) {
        const double volume = shown.of(plan.routes[i].volume);
        layer.features.push_back({plan.way(i), std::move(table.rows[i]),
                                  fixed_figure(volume, decimals_for(volume)) + cad_yards(unit)});
    }
    return layer;
}

[[nodiscard]] inline std::vector<map_layer> cell_layers(const cartogram& cells,
                                                        std::optional<length_unit> unit) {
    check_cartogram(cells);
    std::vector<map_layer> layers;
    layers.push_back(cell_layer(cells, unit));
    layers.push_back(node_layer(cells));
    layers.push_back(zero_line_layer(cells));
    return layers;
}

}  // namespace earthwork::detail
