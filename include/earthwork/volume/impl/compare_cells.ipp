#pragma once

#include <earthwork/volume/compare_cells.hpp>
#include <earthwork/volume/detail/formulas/method_site.hpp>
#include <earthwork/volume/detail/formulas/method_table.hpp>

#include <utility>
#include <vector>

namespace earthwork {
namespace detail {

/// Rows as a sum: adding appends.
struct method_sheet_rows {
    std::vector<method_sheet_row> rows;

    method_sheet_rows& operator+=(const method_sheet_rows& other) {
        rows.insert(rows.end(), other.rows.begin(), other.rows.end());
        return *this;
    }
};

}  // namespace detail

EARTHWORK_INLINE method_sheet compare_cells(const surface& ground, const surface& design,
                                            const method_options& options) {
    const detail::method_site site(ground, design, options);
    const detail::grid_pair nodes = site.nodes();
    const bool even =
        !detail::first_uneven_cell(nodes.columns()) && !detail::first_uneven_cell(nodes.rows());
    method_sheet sheet;
    std::vector<detail::named_method> methods;
    for (const detail::named_method& entry : detail::method_table) {
        if (even || entry.name != "simpson") {
            methods.push_back(entry);
            sheet.methods.emplace_back(entry.name);
        }
    }
    const auto add = [&](detail::method_sheet_rows& part, const method::cell& one,
                         std::size_t column, std::size_t row) {
        method_sheet_row line{
            column, row,
            0.5 * (site.layout().node(column, row) + site.layout().node(column + 1, row + 1)),
            site.exact(one, column, row)};
        line.found.reserve(methods.size());
        for (const detail::named_method& entry : methods) {
            line.found.push_back(entry.of_cell(nodes, one, column, row));
        }
        part.rows.push_back(std::move(line));
    };
    sheet.rows = site.sum<detail::method_sheet_rows>(options.run, "cells", add).rows;
    return sheet;
}

}  // namespace earthwork
