#pragma once

#include <earthwork/core/detail/hints.hpp>
#include <earthwork/terrain/grid.hpp>
#include <earthwork/terrain/plane.hpp>

#include <array>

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

    /// At a cell's corners, anticlockwise from the south-west, and then in its middle, on its
    /// diagonal. A missing height is NaN.
    [[nodiscard]] EARTHWORK_HOT std::array<double, 5> cell(std::size_t column,
                                                           std::size_t row) const {
        const double sw = height(column, row);
        const double se = height(column + 1, row);
        const double ne = height(column + 1, row + 1);
        const double nw = height(column, row + 1);
        diagonal rule = diagonal::rising;
        if (nodes_ != nullptr) {
            const grid_options& options = nodes_->options();
            rule = options.cell_diagonals.empty() ? options.diagonals
                                                  : nodes_->diagonal_of(column, row);
        }
        // Indexed, since on rough ground a branch would be mispredicted half the time.
        const std::array middles{(sw + ne) / 2, (se + nw) / 2};
        const bool falling = rule == diagonal::along_contours
                                 ? std::abs(se - nw) < std::abs(ne - sw)
                                 : rule == diagonal::falling;
        return {sw, se, ne, nw, middles[static_cast<std::size_t>(falling)]};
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
