#pragma once

#include <earthwork/io/raster_strips.hpp>
#include <earthwork/terrain/grid.hpp>
#include <earthwork/volume/detail/pieces/own_area.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <span>

namespace earthwork::detail {

using row_span = raster_strips::strip;

/// Some rows of an evenly spaced grid, without a copy. `nodes` must outlive the view.
[[nodiscard]] inline grid_view rows_of(const grid_view& nodes, row_span rows) {
    grid_layout layout = nodes.layout();
    layout.origin = layout.node(0, rows.first);
    layout.rows = rows.count;
    grid_options options = nodes.options();
    options.cell_diagonals = {};
    const std::size_t stored_first =
        options.order == row_order::north_first ? rows.first + rows.count - 1 : rows.first;
    const std::size_t size =
        (rows.count - 1) * options.row_stride + (layout.columns - 1) * options.column_stride + 1;
    if (const auto* floats = nodes.row_data<float>(stored_first)) {
        return {std::span(floats, size), layout, options};
    }
    return {std::span(nodes.row_data<double>(stored_first), size), layout, options};
}

/// Which rows of a raster have been counted, when its strips overlap. Each must touch the last.
class row_tally {
public:
    /// The parts of a strip to the south and the north of all earlier ones. Either may have no
    /// rows.
    [[nodiscard]] std::array<row_span, 2> add(row_span rows) {
        const std::size_t last = rows.first + rows.count - 1;
        if (!counted_) {
            counted_ = {rows.first, last};
            return {rows, row_span{}};
        }
        auto& [south, north] = *counted_;
        std::array<row_span, 2> fresh{};
        if (rows.first < south) {
            fresh[0] = {rows.first, (std::min)(south, last) - rows.first + 1};
            south = rows.first;
        }
        if (last > north) {
            const std::size_t first = (std::max)(north, rows.first);
            fresh[1] = {first, last - first + 1};
            north = last;
        }
        return fresh;
    }

    /// The parts of any strip that are not counted yet.
    [[nodiscard]] std::array<row_span, 2> beyond(row_span rows) const {
        return row_tally(*this).add(rows);
    }

private:
    std::optional<std::array<std::size_t, 2>> counted_;  ///< The first and the last row of nodes.
};

/// The `own_area` of some parts of a strip that starts at row `first` of its raster.
[[nodiscard]] inline double own_area(const grid_view& strip, std::size_t first,
                                     const std::array<row_span, 2>& parts,
                                     const volume_options& options) {
    double area = 0;
    for (const row_span part : parts) {
        if (part.count > 1) {
            area += own_area(rows_of(strip, {part.first - first, part.count}), options);
        }
    }
    return area;
}

/// The `own_area` of the rows of a raster that are not in the tally. Only those are read.
[[nodiscard]] inline double own_area_beyond(raster_strips& raster, const row_tally& tally,
                                            const volume_options& options) {
    const std::optional<row_span> wanted = options.boundary
                                               ? raster.strip_over(options.boundary->bounds())
                                               : row_span{0, raster.layout().rows};
    double area = 0;
    for (const row_span strip : raster.strips()) {
        for (const row_span part : tally.beyond(strip)) {
            if (wanted && part.count > 1 && part.first < wanted->first + wanted->count &&
                wanted->first < part.first + part.count) {
                area += own_area(raster.view_rows(part.first, part.count), options);
            }
        }
    }
    return area;
}

}  // namespace earthwork::detail
