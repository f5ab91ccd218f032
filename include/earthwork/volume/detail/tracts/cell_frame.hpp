#pragma once

#include <earthwork/terrain/detail/polygon/cell_scan.hpp>
#include <earthwork/terrain/grid_layout.hpp>
#include <earthwork/volume/detail/pieces/integrals.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace earthwork::detail {

/// An evenly spaced layout as a system of coordinates whose unit is the cell.
class cell_frame {
public:
    /// @param site Holds every place that will be asked about, from the local origin.
    cell_frame(const grid_layout& layout, point2 origin, const box& site)
        : start_(layout.origin - origin), all_{0, 0, layout.columns - 1, layout.rows - 1} {
        const point2 east = turned_from_east(layout.rotation);
        const point2 north{-east.y, east.x};
        across_ = layout.spacing.x * east;
        up_ = layout.spacing.y * north;
        to_column_ = (1 / layout.spacing.x) * east;
        to_row_ = (1 / layout.spacing.y) * north;
        extent_ = (std::abs(start_.x) + std::abs(start_.y) + site.size().x + site.size().y) /
                  (std::min)(layout.spacing.x, layout.spacing.y);
    }

    [[nodiscard]] const cell_window& all() const { return all_; }
    [[nodiscard]] double cell_area() const { return cross(across_, up_); }

    /// A step in cells as a step in plan.
    [[nodiscard]] point2 step_of(point2 cells) const { return cells.x * across_ + cells.y * up_; }

    /// A rise for each column and each row as a slope in plan.
    [[nodiscard]] point2 slope_of(point2 rise) const {
        return rise.x * to_column_ + rise.y * to_row_;
    }

    [[nodiscard]] point2 place_of(point2 cells) const { return start_ + step_of(cells); }

    [[nodiscard]] point2 node(std::size_t column, std::size_t row) const {
        return place_of({counted(column), counted(row)});
    }

    /// A window's corners, anticlockwise from the south-west.
    [[nodiscard]] std::array<point2, 4> corners_of(const cell_window& w) const {
        return {node(w.west, w.south), node(w.east, w.south), node(w.east, w.north),
                node(w.west, w.north)};
    }

    [[nodiscard]] piece outline_of(const cell_window& w) const {
        piece outline;
        for (const point2 p : corners_of(w)) {
            outline.add({p.x, p.y, 0, 0});
        }
        return outline;
    }

    [[nodiscard]] point2 unsnapped(point2 place) const {
        return {dot(to_column_, place - start_), dot(to_row_, place - start_)};
    }

    /// A place in cells. It is put on a line if only rounding keeps it off.
    [[nodiscard]] point2 in_cells(point2 place) const {
        return snapped_to_lines(unsnapped(place), extent_);
    }

    /// The bounds of a polygon, in cells.
    [[nodiscard]] box reach_of(const piece& outline) const {
        box reach;
        for (const corner& c : outline) {
            reach.extend(unsnapped(c.place()));
        }
        return {snapped_to_lines(reach.low, extent_), snapped_to_lines(reach.high, extent_)};
    }

    /// The layout's cells that a box, in cells, reaches into.
    [[nodiscard]] cell_window window_of(const box& reach) const {
        const auto below = [](double at, std::size_t most) {
            return static_cast<std::size_t>(
                static_cast<std::ptrdiff_t>(std::clamp(at, 0.0, counted(most))));
        };
        const auto above = [&](double at, std::size_t most) {
            const std::size_t line = below(at, most);
            return line + static_cast<std::size_t>(line < most && counted(line) < at);
        };
        return {below(reach.low.x, all_.east), below(reach.low.y, all_.north),
                above(reach.high.x, all_.east), above(reach.high.y, all_.north)};
    }

    [[nodiscard]] static box box_of(const cell_window& w) {
        return {{counted(w.west), counted(w.south)}, {counted(w.east), counted(w.north)}};
    }

    /// By way of a signed number, which converts in one instruction.
    [[nodiscard]] static double counted(std::size_t count) {
        return static_cast<double>(static_cast<std::ptrdiff_t>(count));
    }

private:
    point2 start_;
    cell_window all_;
    point2 across_;
    point2 up_;
    point2 to_column_;
    point2 to_row_;
    double extent_;
};

/// A convex polygon, and how it lies among the cells of the frame that the search walks.
struct framed_polygon {
    const piece& outline;
    box reach;  ///< In cells.
    cell_window window;
    double area;
    bool fills_reach;  ///< It is that rectangle.

    framed_polygon(const piece& polygon, const cell_frame& frame)
        : outline(polygon),
          reach(frame.reach_of(polygon)),
          window(frame.window_of(reach)),
          area(area_of(polygon)),
          fills_reach(polygon.size() == 4 &&
                      std::ranges::all_of(polygon,
                                          [&](const corner& c) {
                                              const point2 at = frame.in_cells(c.place());
                                              return (at.x == reach.low.x ||
                                                      at.x == reach.high.x) &&
                                                     (at.y == reach.low.y || at.y == reach.high.y);
                                          }) &&
                      area > 0.75 * reach.size().x * reach.size().y * frame.cell_area()) {}

    [[nodiscard]] bool fills_window() const {
        return fills_reach && reach.contains(cell_frame::box_of(window));
    }
};

}  // namespace earthwork::detail
