#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/terrain/grid_layout.hpp>

#include <cmath>
#include <string_view>

namespace earthwork {

namespace detail {

inline void check_axis(std::size_t nodes, double spacing, const std::vector<double>& offsets,
                       std::string_view name) {
    if (nodes < 2 || nodes > std::size_t{1} << 31U) {
        throw invalid_input(text("a grid needs from 2 to 2^31 ", name, "s of nodes, not ", nodes));
    }
    if (offsets.empty()) {
        require_positive(spacing, text("the cell size between ", name, 's'));
    } else if (offsets.size() != nodes) {
        throw invalid_input(
            text("the grid has ", nodes, ' ', name, "s but ", offsets.size(), " offsets for them"));
    }
    for (std::size_t i = 0; i < offsets.size(); ++i) {
        if (!std::isfinite(offsets[i]) || (i > 0 && offsets[i] <= offsets[i - 1])) {
            throw invalid_input(
                text(name, " offsets must be finite and rise, but offset ", i, " is ", offsets[i]),
                {.elements = {i}});
        }
    }
}

EARTHWORK_OUT_OF_LINE EARTHWORK_INLINE void check(const grid_layout& layout) {
    check_axis(layout.columns, layout.spacing.x, layout.column_offsets, "column");
    check_axis(layout.rows, layout.spacing.y, layout.row_offsets, "row");
    require_finite(layout.origin.x, "the x of the grid's origin");
    require_finite(layout.origin.y, "the y of the grid's origin");
    require_finite(layout.rotation, "the grid's rotation");
}

}  // namespace detail

EARTHWORK_INLINE box grid_layout::bounds() const {
    box all;
    for (const std::size_t row : {std::size_t{0}, rows - 1}) {
        all.extend(node(0, row));
        all.extend(node(columns - 1, row));
    }
    return all;
}

}  // namespace earthwork
