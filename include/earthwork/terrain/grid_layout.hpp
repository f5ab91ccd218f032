#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/core/detail/numeric/angle.hpp>
#include <earthwork/core/linkage.hpp>

#include <cstddef>
#include <vector>

namespace earthwork {

/// Where the nodes of a grid lie. Column 0 is the west one and row 0 the south one, before any
/// rotation. Cell (c, r) lies between nodes (c, r) and (c + 1, r + 1).
struct grid_layout {
    std::size_t columns = 0;  ///< Of nodes.
    std::size_t rows = 0;     ///< Of nodes.
    point2 spacing{1, 1};     ///< Between columns, and between rows.
    point2 origin{};          ///< Of the grid's own axes: node (0, 0), unless offsets move it.
    double rotation = 0;      ///< Degrees anticlockwise about the origin.

    /// For uneven spacing: each column's distance from the origin, rising. Replaces `spacing.x`.
    std::vector<double> column_offsets{};
    /// The same for rows. Replaces `spacing.y`.
    std::vector<double> row_offsets{};

    /// From the origin along the grid's own x axis, whether the spacing is even or not.
    [[nodiscard]] double column_offset(std::size_t column) const {
        return column_offsets.empty() ? static_cast<double>(column) * spacing.x
                                      : column_offsets[column];
    }

    /// The same along its y axis.
    [[nodiscard]] double row_offset(std::size_t row) const {
        return row_offsets.empty() ? static_cast<double>(row) * spacing.y : row_offsets[row];
    }

    /// Where a node lies on the map.
    [[nodiscard]] point2 node(std::size_t column, std::size_t row) const {
        const point2 along = rotation == 0 ? point2{1, 0} : detail::turned_from_east(rotation);
        return origin +
               (column_offset(column) * along + row_offset(row) * point2{-along.y, along.x});
    }

    /// Plan area between the outer nodes.
    [[nodiscard]] double area() const {
        return (column_offset(columns - 1) - column_offset(0)) *
               (row_offset(rows - 1) - row_offset(0));
    }

    /// Of the nodes, on the map.
    [[nodiscard]] EARTHWORK_INLINE box bounds() const;

    friend bool operator==(const grid_layout&, const grid_layout&) = default;
};

}  // namespace earthwork

#include <earthwork/terrain/impl/grid_layout.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/grid_layout.ipp>
#endif
