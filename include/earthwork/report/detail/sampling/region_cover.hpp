#pragma once

#include <earthwork/report/detail/sampling/node_runs.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Answers as `region::contains` does, for many places in no order. It looks each up in a raster
/// over the region's bounds, and asks the region only in cells that an edge crosses.
class region_cover {
public:
    explicit region_cover(region area)
        : area_(std::move(area)),
          bounds_(area_.bounds()),
          scale_{side / bounds_.size().x, side / bounds_.size().y},
          cells_(side * side, kind::outside) {
        std::vector<line_segment> edges = outline_edges(area_);
        for (line_segment& edge : edges) {
            edge = {in_cells(edge.from), in_cells(edge.to)};
        }
        cell_scan scan;
        scan.scan(edges, {0, 0, side, side});
        for (const cell_run& run : scan.runs()) {
            std::fill_n(&cells_[run.row * side + run.first], run.end - run.first, kind::inside);
        }
        for (const crossed_cell& cell : scan.crossed()) {
            cells_[cell.row * side + cell.column] = kind::crossed;
        }
    }

    [[nodiscard]] bool contains(point2 place) const {
        if (!bounds_.contains(place)) {
            return false;
        }
        const point2 at = in_cells(place);
        const auto column = static_cast<std::size_t>(static_cast<int>(at.x));
        const auto row = static_cast<std::size_t>(static_cast<int>(at.y));
        if (is_near_line(at.x - static_cast<double>(column)) ||
            is_near_line(at.y - static_cast<double>(row)) ||
            cells_[row * side + column] == kind::crossed) {
            return area_.contains(place);
        }
        return cells_[row * side + column] == kind::inside;
    }

private:
    enum class kind : std::uint8_t { outside, inside, crossed };

    static constexpr std::size_t side = 512;

    /// An edge along a line of the cells crosses none of them. The margin is far beyond rounding.
    [[nodiscard]] static bool is_near_line(double share) {
        constexpr double margin = 1e-6;  // Of a cell.
        return std::abs(share - 0.5) > 0.5 - margin;
    }

    [[nodiscard]] point2 in_cells(point2 place) const {
        return {(place.x - bounds_.low.x) * scale_.x, (place.y - bounds_.low.y) * scale_.y};
    }

    region area_;
    box bounds_;
    point2 scale_;
    std::vector<kind> cells_;
};

}  // namespace earthwork::detail
