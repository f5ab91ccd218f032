#pragma once

#include <earthwork/terrain/grid.hpp>
#include <earthwork/terrain/plane.hpp>

namespace earthwork::detail {

/// A surface at the nodes of a layout: a grid with that layout, or a plane.
class node_heights {
public:
    /// The grid must outlive it.
    explicit node_heights(const grid_view& nodes) : nodes_(&nodes), layout_(&nodes.layout()) {}

    /// The layout must outlive it.
    node_heights(const plane& flat, const grid_layout& layout)
        : layout_(&layout), at_origin_(flat.height(layout.origin)) {
        for (const double coefficient : {flat.x0, flat.y0, flat.z0, flat.slope_x, flat.slope_y}) {
            require_finite(coefficient, "the height, place or slope of a level or plane");
        }
        const point2 along = turned_from_east(layout.rotation);
        const point2 slope{flat.slope_x, flat.slope_y};
        slope_ = {dot(slope, along), cross(along, slope)};
    }

    [[nodiscard]] const grid_layout& layout() const { return *layout_; }

    /// Null for a plane.
    [[nodiscard]] const grid_view* nodes() const { return nodes_; }

    /// The height that marks a missing one; infinity if there is none.
    [[nodiscard]] double mark() const {
        const double given =
            nodes_ != nullptr ? nodes_->options().no_data.value_or(HUGE_VAL) : HUGE_VAL;
        return std::isfinite(given) ? given : HUGE_VAL;
    }

    /// The rules of a row of cells, or null if one rule serves for all.
    [[nodiscard]] const diagonal* cell_diagonals(std::size_t row) const {
        if (nodes_ == nullptr || nodes_->options().cell_diagonals.empty()) {
            return nullptr;
        }
        const bool north_first = nodes_->options().order == row_order::north_first;
        const std::size_t stored = north_first ? layout_->rows - 2 - row : row;
        return nodes_->options().cell_diagonals.data() + stored * (layout_->columns - 1);
    }

    /// The rule for all cells, where there are no `cell_diagonals`.
    [[nodiscard]] diagonal diagonals() const {
        return nodes_ != nullptr ? nodes_->options().diagonals : diagonal::rising;
    }

    /// A plane's height is the sum of a part for the column and a part for the row.
    [[nodiscard]] double column_part(std::size_t column) const {
        return at_origin_ + slope_.x * layout_->column_offset(column);
    }
    [[nodiscard]] double row_part(std::size_t row) const {
        return slope_.y * layout_->row_offset(row);
    }

    /// NaN if it is missing.
    [[nodiscard]] double height(std::size_t column, std::size_t row) const {
        return nodes_ != nullptr ? nodes_->height(column, row)
                                 : column_part(column) + row_part(row);
    }

private:
    const grid_view* nodes_ = nullptr;
    const grid_layout* layout_;
    double at_origin_ = 0;
    point2 slope_{};  ///< Along the layout's own axes.
};

/// A rule as a number, for vector code: a cell's diagonal is `falling` if the ends of that one
/// differ by less than those of the other plus this.
[[nodiscard]] inline double diagonal_bias(diagonal rule) {
    const double fixed = rule == diagonal::falling ? HUGE_VAL : -HUGE_VAL;
    return rule == diagonal::along_contours ? 0 : fixed;
}

/// One axis of a layout.
struct grid_axis {
    std::size_t nodes;
    double spacing;
    std::span<const double> offsets;  ///< Empty if the spacing is even.

    [[nodiscard]] std::size_t cells() const { return nodes - 1; }

    [[nodiscard]] double cell_size(std::size_t cell) const {
        return offsets.empty() ? spacing : offsets[cell + 1] - offsets[cell];
    }
};

/// Ground and design at the same nodes.
struct grid_pair {
    node_heights ground;
    node_heights design;

    [[nodiscard]] const grid_layout& layout() const { return ground.layout(); }

    [[nodiscard]] grid_axis columns() const {
        return {layout().columns, layout().spacing.x, layout().column_offsets};
    }
    [[nodiscard]] grid_axis rows() const {
        return {layout().rows, layout().spacing.y, layout().row_offsets};
    }

    /// NaN if either height is missing.
    [[nodiscard]] double working_height(std::size_t column, std::size_t row) const {
        return design.height(column, row) - ground.height(column, row);
    }
};

[[nodiscard]] inline grid_pair pair_of(const grid_view& ground, const plane& design) {
    return {node_heights(ground), node_heights(design, ground.layout())};
}

[[nodiscard]] inline grid_pair pair_of(const grid_view& ground, level design) {
    return pair_of(ground, plane{.z0 = design.z});
}

/// @throws invalid_input if the layouts differ.
[[nodiscard]] inline grid_pair pair_of(const grid_view& ground, const grid_view& design) {
    if (ground.layout() != design.layout()) {
        const auto described = [](const grid_layout& l) {
            return text(l.columns, " by ", l.rows, " nodes from ", l.node(0, 0), " to ",
                        l.node(l.columns - 1, l.rows - 1));
        };
        throw invalid_input(text("a grid method needs two grids of the same layout, but the ",
                                 "ground has ", described(ground.layout()), " and the design ",
                                 described(design.layout())));
    }
    return {node_heights(ground), node_heights(design)};
}

}  // namespace earthwork::detail
