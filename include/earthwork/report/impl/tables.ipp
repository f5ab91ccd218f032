#pragma once

#include <earthwork/report/detail/page/cell_fields.hpp>
#include <earthwork/report/detail/plan/check_cartogram.hpp>
#include <earthwork/report/tables.hpp>

// Programs may rely on the header for these too.
#include <earthwork/io/units.hpp>
#include <earthwork/report/drawing_options.hpp>
#include <earthwork/terrain/region.hpp>
#include <earthwork/volume/topsoil.hpp>

namespace earthwork {

EARTHWORK_INLINE data_table cell_table(const cartogram& cells) {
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

EARTHWORK_INLINE data_table node_table(const cartogram& cells) {
    detail::check_cartogram(cells);
    data_table table{
        .columns = {"node", "column", "row", "x", "y", "ground", "design", "working_height"}};
    for (std::size_t row = 0; row < cells.layout.rows; ++row) {
        for (std::size_t column = 0; column < cells.layout.columns; ++column) {
            if (const cartogram_node& node = cells.node(column, row);
                !std::isnan(node.working_height())) {
                const point2 place = cells.layout.node(column, row);
                table.rows.push_back({static_cast<double>(table.rows.size() + 1),
                                      static_cast<double>(column), static_cast<double>(row),
                                      place.x, place.y, node.ground, node.design,
                                      node.working_height()});
            }
        }
    }
    return table;
}

EARTHWORK_INLINE data_table route_table(const cartogram& cells, const haul_plan& plan) {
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
