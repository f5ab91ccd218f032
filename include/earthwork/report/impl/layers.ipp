#pragma once

#include <earthwork/report/detail/page/cell_fields.hpp>
#include <earthwork/report/detail/plan/check_cartogram.hpp>
#include <earthwork/report/detail/svg/figures.hpp>
#include <earthwork/report/detail/svg/svg_path.hpp>
#include <earthwork/report/layers.hpp>
#include <earthwork/report/tables.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

namespace earthwork {
namespace detail {

/// A signed figure in ASCII, which every CAD font has.
[[nodiscard]] inline std::string cad_figure(double value, int decimals) {
    std::string size = fixed_figure(std::abs(value), decimals);
    if (size.find_first_of("123456789") == std::string::npos) {
        return size;
    }
    return text(value < 0 ? '-' : '+', size);
}

[[nodiscard]] inline map_layer cell_layer(const cartogram& cells) {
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
    const int decimals = decimals_for(largest);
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
                 text(cad_figure(-cell.cut, decimals), " / ", cad_figure(cell.fill, decimals))});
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
        double length = 0;
        for (std::size_t i = 1; i < line.size(); ++i) {
            length += paper_length(line[i] - line[i - 1]);
        }
        layer.features.push_back({.shape = line, .values = {length}});
    }
    return layer;
}

}  // namespace detail

EARTHWORK_INLINE std::vector<map_layer> cartogram_layers(const cartogram& cells) {
    detail::check_cartogram(cells);
    std::vector<map_layer> layers;
    layers.push_back(detail::cell_layer(cells));
    layers.push_back(detail::node_layer(cells));
    layers.push_back(detail::zero_line_layer(cells));
    return layers;
}

EARTHWORK_INLINE std::vector<map_layer> cartogram_layers(const cartogram& cells,
                                                         const haul_plan& plan) {
    std::vector<map_layer> layers = cartogram_layers(cells);
    data_table table = route_table(cells, plan);
    map_layer routes{.name = "routes",
                     .fields = std::move(table.columns),
                     .label_height = cells.layout.spacing.x / 18,
                     .colour = 41,
                     .in_first_view = false};
    routes.features.reserve(plan.routes.size());
    for (std::size_t i = 0; i < plan.routes.size(); ++i) {
        const haul_route& route = plan.routes[i];
        routes.features.push_back(
            {plan.way(i), std::move(table.rows[i]),
             detail::fixed_figure(route.volume, detail::decimals_for(route.volume))});
    }
    layers.push_back(std::move(routes));
    return layers;
}

}  // namespace earthwork
