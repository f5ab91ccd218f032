#pragma once

#include <earthwork/core/detail/runtime/function_ref.hpp>
#include <earthwork/terrain/detail/overlay/piece.hpp>
#include <earthwork/terrain/grid_layout.hpp>

#include <algorithm>
#include <limits>
#include <optional>
#include <span>

namespace earthwork::detail {

/// One family of parallel grid lines, seen from a local origin.
struct lattice_axis {
    point2 direction;  ///< Across the lines.
    point2 start;      ///< The grid's origin.
    std::size_t cells;
    double spacing;
    std::span<const double> offsets;  ///< Empty if the spacing is even.

    [[nodiscard]] double line(std::size_t i) const {
        return offsets.empty() ? static_cast<double>(i) * spacing : offsets[i];
    }

    [[nodiscard]] double offset_of(point2 place) const { return dot(direction, place - start); }

    /// The strip that holds an offset, or the nearest one.
    [[nodiscard]] std::size_t cell_at(double offset) const {
        if (offsets.empty()) {
            const double cell = std::clamp(offset / spacing, 0.0, static_cast<double>(cells - 1));
            return static_cast<std::size_t>(cell);
        }
        const auto inner = offsets.subspan(1, cells - 1);
        return static_cast<std::size_t>(std::ranges::upper_bound(inner, offset) - inner.begin());
    }

    /// 0 on a strip's first line, 1 on its second, and nothing between them.
    [[nodiscard]] std::optional<unsigned> side_of(std::size_t strip, point2 place) const {
        constexpr double on_line = 1e-8;  // Of a strip: above rounding at any real coordinates.
        const double along = offset_of(place) - line(strip);
        if (along < on_line * spacing) {
            return 0U;
        }
        return along > (1 - on_line) * spacing ? std::optional(1U) : std::nullopt;
    }

    /// Calls `visit(part, strip)` for the part of `whole` in each strip between two lines.
    template <class Visit>
    void split(const piece& whole, const Visit& visit) const {
        double low = std::numeric_limits<double>::infinity();
        double high = -low;
        for (const corner& c : whole) {
            low = (std::min)(low, offset_of(c.place()));
            high = (std::max)(high, offset_of(c.place()));
        }
        if (high <= line(0) || low >= line(cells)) {
            return;
        }
        piece beyond;
        piece within;
        const std::size_t first = cell_at(low);
        for (std::size_t i = first; i < cells && (i == first || line(i) < high); ++i) {
            const piece* part = &whole;
            if (const double back = line(i); low < back) {
                clip(
                    *part, [&](const corner& c) { return offset_of(c.place()) - back; }, beyond);
                part = &beyond;
            }
            if (const double front = line(i + 1); high > front) {
                clip(
                    *part, [&](const corner& c) { return front - offset_of(c.place()); }, within);
                part = &within;
            }
            if (!part->empty()) {
                visit(*part, i);
            }
        }
    }
};

/// A grid's layout seen from a local origin. The layout must outlive it.
struct lattice {
    lattice_axis columns;
    lattice_axis rows;

    lattice(const grid_layout& layout, point2 origin)
        : columns{turned_from_east(layout.rotation), layout.origin - origin, layout.columns - 1,
                  layout.spacing.x, layout.column_offsets},
          rows{{-columns.direction.y, columns.direction.x},
               columns.start,
               layout.rows - 1,
               layout.spacing.y,
               layout.row_offsets} {}

    [[nodiscard]] point2 node(std::size_t column, std::size_t row) const {
        return columns.start +
               (columns.line(column) * columns.direction + rows.line(row) * rows.direction);
    }

    /// The cell that holds a place, or the nearest one, counted row by row.
    [[nodiscard]] std::size_t cell_of(point2 place) const {
        return rows.cell_at(rows.offset_of(place)) * columns.cells +
               columns.cell_at(columns.offset_of(place));
    }

    [[nodiscard]] bool is_node(point2 place) const {
        return columns.side_of(columns.cell_at(columns.offset_of(place)), place) &&
               rows.side_of(rows.cell_at(rows.offset_of(place)), place);
    }

    /// Calls `visit(part, column, row)` for the part of `whole` in each cell.
    void split(const piece& whole,
               function_ref<void(const piece&, std::size_t, std::size_t)> visit) const {
        rows.split(whole, [&](const piece& strip, std::size_t row) {
            columns.split(strip,
                          [&](const piece& part, std::size_t column) { visit(part, column, row); });
        });
    }
};

}  // namespace earthwork::detail
