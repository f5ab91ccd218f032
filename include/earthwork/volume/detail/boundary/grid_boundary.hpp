#pragma once

#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/terrain/detail/overlay/lattice.hpp>
#include <earthwork/terrain/detail/polygon/cell_scan.hpp>
#include <earthwork/terrain/region.hpp>

#include <vector>

namespace earthwork::detail {

/// A boundary laid over the cells of a grid.
class grid_boundary {
public:
    EARTHWORK_OUT_OF_LINE grid_boundary(const region& boundary, const grid_layout& layout) {
        const std::vector<ring_edge>& sides = region_access::shape(boundary).edges;
        const lattice whole(layout, {});
        box reach;
        for (const ring_edge& side : sides) {
            reach.extend(
                point2{whole.columns.offset_of(side.from), whole.rows.offset_of(side.from)});
        }
        window_ = {whole.columns.cell_at(reach.low.x), whole.rows.cell_at(reach.low.y),
                   whole.columns.cell_at(reach.high.x) + 1, whole.rows.cell_at(reach.high.y) + 1};

        // From the window's own corner, so that a small boundary on a large grid keeps its digits.
        const point2 anchor = layout.node(window_.west, window_.south);
        const lattice local(layout, anchor);
        const window_axis columns(local.columns, window_.west, window_.east);
        const window_axis rows(local.rows, window_.south, window_.north);
        const auto from_corner = [&](point2 place) {
            return point2{columns.offset_of(place - anchor), rows.offset_of(place - anchor)};
        };
        const auto in_cells = [&](point2 offset) {
            const point2 place{columns.in_cells(offset.x), rows.in_cells(offset.y)};
            return snapped_to_lines(place, std::abs(place.x) + std::abs(place.y));
        };
        const auto add = [&](const line_segment& part) {
            const line_segment edge{in_cells(part.from), in_cells(part.to)};
            if ((std::max)(edge.from.y, edge.to.y) >= 0 &&
                (std::min)(edge.from.y, edge.to.y) <= static_cast<double>(window_.rows())) {
                edges_.push_back(edge);
            }
        };
        // Most edges of a large boundary pass far from a strip of a raster.
        const double length = whole.rows.line(window_.north) - whole.rows.line(window_.south);
        for (const ring_edge& side : sides) {
            const line_segment edge{from_corner(side.from), from_corner(side.to)};
            if ((std::max)(edge.from.y, edge.to.y) > -length &&
                (std::min)(edge.from.y, edge.to.y) < 2 * length) {
                rows.split(edge, &point2::y,
                           [&](const line_segment& part) { columns.split(part, &point2::x, add); });
            }
        }
    }

    /// The cells that hold all of the boundary that is on the grid. Never empty.
    [[nodiscard]] const cell_window& window() const { return window_; }

    /// In cells from the window's south-west corner, without those wholly south or north of it.
    [[nodiscard]] std::span<const line_segment> edges() const { return edges_; }

private:
    /// One axis of the window.
    class window_axis {
    public:
        window_axis(const lattice_axis& axis, std::size_t first, std::size_t end)
            : direction_(axis.direction),
              shift_(axis.offset_of({}) - axis.line(first)),
              spacing_(axis.spacing) {
            for (std::size_t i = first; !axis.offsets.empty() && i <= end; ++i) {
                lines_.push_back(axis.line(i) - axis.line(first));
            }
        }

        [[nodiscard]] double offset_of(point2 place) const {
            return dot(direction_, place) + shift_;
        }

        [[nodiscard]] double in_cells(double offset) const {
            if (lines_.empty()) {
                return offset / spacing_;
            }
            const std::size_t i =
                std::clamp<std::size_t>(lines_up_to(offset), 1, lines_.size() - 1);
            return static_cast<double>(i - 1) +
                   (offset - lines_[i - 1]) / (lines_[i] - lines_[i - 1]);
        }

        /// Measured in cells, an edge bends wherever the spacing changes, so it is split there.
        void split(const line_segment& edge, double point2::*along,
                   function_ref<void(const line_segment&)> visit) const {
            const double from = edge.from.*along;
            const double to = edge.to.*along;
            const std::size_t first = lines_up_to((std::min)(from, to));
            const std::size_t count = lines_up_to((std::max)(from, to)) - first;
            point2 start = edge.from;
            for (std::size_t i = 0; i < count; ++i) {
                const double line = lines_[first + (from < to ? i : count - 1 - i)];
                point2 end = edge.from + (line - from) / (to - from) * (edge.to - edge.from);
                end.*along = line;
                visit({start, end});
                start = end;
            }
            visit({start, edge.to});
        }

    private:
        [[nodiscard]] std::size_t lines_up_to(double offset) const {
            return static_cast<std::size_t>(std::upper_bound(lines_.begin(), lines_.end(), offset) -
                                            lines_.begin());
        }

        point2 direction_;
        double shift_;
        double spacing_;
        std::vector<double> lines_;  ///< Empty if the spacing is even.
    };

    cell_window window_;
    std::vector<line_segment> edges_;
};

}  // namespace earthwork::detail
