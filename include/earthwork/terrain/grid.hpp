#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/core/detail/messages/wrong_type.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/detail/sampling/lasting_heights.hpp>
#include <earthwork/terrain/grid_layout.hpp>

#include <cmath>
#include <concepts>
#include <cstdint>
#include <memory>
#include <optional>
#include <ranges>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace earthwork {

/// How a cell is split into two triangles.
enum class diagonal : std::uint8_t {
    along_contours,  ///< The diagonal whose ends differ less in height; `rising` on a tie.
    rising,          ///< South-west to north-east: `/`.
    falling,         ///< North-west to south-east: `\`.
};

/// Which row comes first in memory.
enum class row_order : std::uint8_t { south_first, north_first };

/// How heights lie in memory, and how they make a surface.
struct grid_options {
    row_order order = row_order::south_first;
    std::size_t column_stride = 1;  ///< In heights, not bytes.
    std::size_t row_stride = 0;     ///< 0 for rows that follow each other without a gap.

    /// Marks a missing height, after rounding to the heights' type. NaN and infinity always do.
    std::optional<double> no_data{};

    diagonal diagonals = diagonal::along_contours;
    /// One rule for each cell, row by row in `order`. Replaces `diagonals`.
    std::span<const diagonal> cell_diagonals{};
};

/// What the heights of a grid may be stored as.
template <class Height>
concept height_type = std::same_as<Height, float> || std::same_as<Height, double>;

/// Specialise this with a static function `view(g)`, returning a `grid_view`, to pass your own
/// raster type wherever a grid or a surface is taken.
template <class Grid>
struct grid_traits {};

class grid_view;

/// A type that `grid_traits` can view.
template <class Grid>
concept adapted_grid = requires(const Grid& g) {
    { grid_traits<Grid>::view(g) } -> std::same_as<grid_view>;
};

/// Heights at the nodes of a grid, in float or double memory. As a surface each cell is two
/// triangles, and a cell that lacks any of its four heights is missing. Heights that the caller
/// names stay the caller's, and must outlive the view. Those of a `grid` or a temporary raster are
/// kept alive.
class grid_view {
public:
    /// Views a named, contiguous range of `float` or `double`, without a copy.
    /// @throws invalid_input if the layout is not a grid, or reaches past the heights.
    template <detail::lasting_heights Heights>
    grid_view(Heights&& heights, grid_layout layout, const grid_options& options = {});

    /// A compiler quotes this one line for a wrong type, where it would otherwise print a page.
    template <class Heights>
        requires(!detail::lasting_heights<Heights>)
    grid_view(Heights&&, grid_layout, grid_options = {}) = delete;  // Needs named floats or doubles

    /// Views a raster, which must outlive the view.
    template <adapted_grid Grid>
    grid_view(const Grid& adapted) : grid_view(grid_traits<Grid>::view(adapted)) {}

    /// Takes over a temporary raster, which then lives as long as any copy of the view. If it
    /// cannot be moved, its heights are copied.
    template <class Grid>
        requires(std::is_object_v<Grid> && adapted_grid<std::remove_const_t<Grid>>)
    grid_view(Grid&& adapted) : grid_view(keeping(std::forward<Grid>(adapted))) {}

    template <detail::converts_to_none<grid_view> Other>
    explicit grid_view(Other&&) = delete;  // Needs heights and a layout, or grid_traits.

    [[nodiscard]] const grid_layout& layout() const { return layout_; }

    /// As given, with `row_stride` filled in and `no_data` rounded.
    [[nodiscard]] const grid_options& options() const { return options_; }

    /// The height at a node, with row 0 in the south; NaN if it is missing.
    [[nodiscard]] double height(std::size_t column, std::size_t row) const {
        const std::size_t at = row_start(row) + column * options_.column_stride;
        const double z = doubles_ != nullptr ? doubles_[at] : static_cast<double>(floats_[at]);
        return std::isinf(z) || z == options_.no_data ? detail::no_height : z;
    }

    /// The first height of a row as it is stored, or null if the heights are of the other type.
    template <height_type Height>
    [[nodiscard]] const Height* row_data(std::size_t row) const {
        if constexpr (std::same_as<Height, float>) {
            return floats_ != nullptr ? floats_ + row_start(row) : nullptr;
        } else {
            return doubles_ != nullptr ? doubles_ + row_start(row) : nullptr;
        }
    }

    /// `rising` or `falling`: what the rule comes to in one cell.
    [[nodiscard]] diagonal diagonal_of(std::size_t column, std::size_t row) const {
        diagonal rule = options_.diagonals;
        if (!options_.cell_diagonals.empty()) {
            const std::size_t stored = stored_row(row, layout_.rows - 1);
            rule = options_.cell_diagonals[stored * (layout_.columns - 1) + column];
        }
        if (rule != diagonal::along_contours) {
            return rule;
        }
        const double rising = std::abs(height(column + 1, row + 1) - height(column, row));
        const double falling = std::abs(height(column + 1, row) - height(column, row + 1));
        return falling < rising ? diagonal::falling : diagonal::rising;
    }

private:
    friend class grid;

    /// Checks the layout against the number of heights, and completes the options.
    void prepare(std::size_t size);

    template <class Grid>
    [[nodiscard]] static grid_view keeping(Grid&& adapted);

    template <height_type Height>
    [[nodiscard]] static grid_view owning(std::vector<Height> heights, grid_layout layout,
                                          grid_options options);

    /// The same grid in memory of its own.
    [[nodiscard]] EARTHWORK_INLINE grid_view copied() const;

    [[nodiscard]] std::size_t stored_row(std::size_t row, std::size_t rows) const {
        return options_.order == row_order::north_first ? rows - 1 - row : row;
    }

    [[nodiscard]] std::size_t row_start(std::size_t row) const {
        return stored_row(row, layout_.rows) * options_.row_stride;
    }

    grid_layout layout_;
    grid_options options_;
    const float* floats_ = nullptr;
    const double* doubles_ = nullptr;
    std::shared_ptr<const void> owner_;  ///< Of the heights; null while they are the caller's.
};

/// A `grid_view`, a `grid`, or a type that `grid_traits` can view.
template <class Grid>
concept grid_like = std::derived_from<Grid, grid_view> || adapted_grid<Grid>;

/// A grid that owns its heights. They never change, so copies and views share them.
class grid : public grid_view {
public:
    /// @throws invalid_input as `grid_view` does.
    template <height_type Height = double>
    grid(std::vector<Height> heights, grid_layout layout, const grid_options& options = {})
        : grid_view(owning(std::move(heights), std::move(layout), options)) {}
};

}  // namespace earthwork

#include <earthwork/terrain/impl/grid.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/grid.ipp>
#endif
