#pragma once

#include <earthwork/terrain/grid_layout.hpp>

#include <cmath>
#include <concepts>
#include <cstdint>
#include <memory>
#include <optional>
#include <ranges>
#include <span>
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

template <class Height>
concept height_type = std::same_as<Height, float> || std::same_as<Height, double>;

namespace detail {

/// Heights side by side in memory that outlives the expression.
template <class Heights>
concept lasting_heights =
    std::ranges::contiguous_range<Heights> && std::ranges::borrowed_range<Heights> &&
    height_type<std::ranges::range_value_t<Heights>>;

}  // namespace detail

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

/// Heights at the nodes of a grid, in float or double memory that stays the caller's. As a surface
/// each cell is two triangles, and a cell that lacks any of its four heights is missing.
class grid_view {
public:
    /// @throws invalid_input if the layout is not a grid, or reaches past the heights.
    template <detail::lasting_heights Heights>
    grid_view(Heights&& heights, grid_layout layout, const grid_options& options = {})
        : layout_(std::move(layout)), options_(options) {
        using height = std::ranges::range_value_t<Heights>;
        prepare(static_cast<std::size_t>(std::ranges::size(heights)));
        if constexpr (std::same_as<height, float>) {
            floats_ = std::ranges::data(heights);
            if (options_.no_data) {
                // Printed with few digits, the lowest float can read as a double beyond it.
                constexpr double limit = (std::numeric_limits<float>::max)();
                options_.no_data = static_cast<float>(std::clamp(*options_.no_data, -limit, limit));
            }
        } else {
            doubles_ = std::ranges::data(heights);
        }
    }

    /// A compiler quotes this one line for a wrong type, where it would otherwise print a page.
    template <class Heights>
        requires(!detail::lasting_heights<Heights>)
    grid_view(Heights&&, grid_layout, grid_options = {}) = delete;  // Needs named floats or doubles

    template <adapted_grid Grid>
    grid_view(const Grid& adapted) : grid_view(grid_traits<Grid>::view(adapted)) {}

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
    void prepare(std::size_t size) {
        detail::check(layout_);
        if (options_.column_stride == 0) {
            throw invalid_input("the grid's column stride must be 1 or more");
        }
        if (options_.row_stride == 0) {
            options_.row_stride = layout_.columns * options_.column_stride;
        }
        const auto reach = [](std::size_t nodes, std::size_t stride) {
            return static_cast<double>(nodes - 1) * static_cast<double>(stride);
        };
        const double needed = 1 + reach(layout_.columns, options_.column_stride) +
                              reach(layout_.rows, options_.row_stride);
        if (needed > static_cast<double>(size)) {
            throw invalid_input(detail::text("a grid of ", layout_.columns, " by ", layout_.rows,
                                             " nodes needs ", needed, " heights, but has ", size));
        }
        const std::size_t cells = (layout_.columns - 1) * (layout_.rows - 1);
        if (!options_.cell_diagonals.empty() && options_.cell_diagonals.size() != cells) {
            throw invalid_input(detail::text("the grid has ", cells, " cells but ",
                                             options_.cell_diagonals.size(), " diagonals"));
        }
    }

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
};

/// A `grid_view`, a `grid`, or a type that `grid_traits` can view.
template <class Grid>
concept grid_like = std::derived_from<Grid, grid_view> || adapted_grid<Grid>;

/// A grid that owns its heights. They never change, so copies share them.
class grid : public grid_view {
public:
    /// @throws invalid_input as `grid_view` does.
    template <height_type Height = double>
    grid(std::vector<Height> heights, grid_layout layout, const grid_options& options = {})
        : grid(std::make_shared<const storage<Height>>(
                   storage<Height>{std::move(heights),
                                   {options.cell_diagonals.begin(), options.cell_diagonals.end()}}),
               std::move(layout), options) {}

private:
    template <class Height>
    struct storage {
        std::vector<Height> heights;
        std::vector<diagonal> diagonals;

        [[nodiscard]] grid_options viewed_by(grid_options options) const {
            options.cell_diagonals = diagonals;
            return options;
        }
    };

    template <class Height>
    grid(std::shared_ptr<const storage<Height>> owned, grid_layout layout,
         const grid_options& options)
        : grid_view(owned->heights, std::move(layout), owned->viewed_by(options)),
          owned_(std::move(owned)) {}

    std::shared_ptr<const void> owned_;
};

}  // namespace earthwork
