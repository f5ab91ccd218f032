#pragma once

#include <earthwork/terrain/detail/sampling/grid_sampler.hpp>
#include <earthwork/volume/detail/tracts/cell_pieces.hpp>
#include <earthwork/volume/detail/tracts/polygon_scan.hpp>
#include <earthwork/volume/detail/tracts/slab.hpp>

#include <vector>

namespace earthwork::detail {

/// An evenly spaced grid under one tile of the site, on its own lattice. The polygons that it is
/// asked about lie in that tile. The grid must outlive it.
class tiled_grid {
public:
    tiled_grid(const grid_view& nodes, point2 origin, const box& site, vector_path path)
        : nodes_(&nodes), frame_(nodes.layout(), origin, site), path_(path), scan_(path) {}

    void load(const piece& tile) {
        const cell_window window = frame_.window_of(frame_.reach_of(tile));
        loaded_ = !window.empty();
        if (loaded_) {
            block_.copy(*nodes_, window, path_);
        }
    }

    [[nodiscard]] const node_block& block() const { return block_; }

    [[nodiscard]] slab slab_over(const piece& outline) const {
        const box reach = frame_.reach_of(outline);
        const cell_window w = window_of(reach);
        if (w.empty()) {
            return {coverage::none};
        }
        const point2 rise = trend_of(block_, w);
        const height_range range = run_on(path_, range_kernel{block_, w, rise});
        if (range.low > range.high) {
            return {coverage::none};
        }
        const bool whole = range.complete && cell_frame::box_of(frame_.all()).contains(reach);
        return {whole ? coverage::whole : coverage::unsure, frame_.node(w.west, w.south),
                frame_.slope_of(rise), range.low, range.high};
    }

    /// Over a polygon that it covers whole.
    /// @param base A height near those of the polygon.
    [[nodiscard]] height_summary summary_over(const piece& outline, double base,
                                              tract_detail detail) {
        scan_.scan(outline, frame_, window_of(frame_.reach_of(outline)));
        return summary_over(scan_, base, detail);
    }

    /// The same for a polygon that was scanned on this grid's cells.
    [[nodiscard]] height_summary summary_over(polygon_scan& cells, double base,
                                              tract_detail detail) const {
        const point3 anchor{cells.first_corner().x, cells.first_corner().y, base};
        return summary_in(
            frame_, cells.integrate(block_, cells.runs(), cells.crossed(), anchor, detail), base);
    }

    /// Visits the part of a polygon over each facet, with the grid's heights as both ground and
    /// design.
    void split(const piece& outline, piece_visitor visit) {
        scan_.scan(outline, frame_, window_of(frame_.reach_of(outline)));
        const auto cell_at = [&](std::size_t column, std::size_t row) {
            const cell_corners<double> heights = block_.cell(column, row);
            return aligned_cell{frame_.corners_of({column, row, column + 1, row + 1}),
                                {heights, block_.bias()},
                                {heights}};
        };
        for (const cell_run& cells : scan_.runs()) {
            for (std::size_t column = cells.first; column < cells.end; ++column) {
                cell_at(column, cells.row).for_each_piece(visit);
            }
        }
        for (const crossed_cell& cell : scan_.crossed()) {
            cell_at(cell.column, cell.row).for_each_piece_in(outline, visit);
        }
    }

    /// At a place of a polygon that it covers whole.
    [[nodiscard]] double height_at(point2 place, const piece& outline) const {
        const cell_window w = window_of(frame_.reach_of(outline));
        const point2 at = frame_.in_cells(place);
        const cell_window own = frame_.window_of({at, at});
        const std::size_t column = std::clamp(own.west, w.west, w.east - 1);
        const std::size_t row = std::clamp(own.south, w.south, w.north - 1);
        const cell_corners<double> z = block_.cell(column, row);
        const point2 within = at - point2{cell_frame::counted(column), cell_frame::counted(row)};
        const bool falls = z.if_falling(block_.bias(), 1, 0) > 0;
        return place_in_cell{z.sw, z.se, z.nw, z.ne, within.x, within.y}.linear(
            falls ? diagonal::falling : diagonal::rising);
    }

private:
    [[nodiscard]] cell_window window_of(const box& reach) const {
        return loaded_ ? frame_.window_of(reach).within(block_.window()) : cell_window{};
    }

    const grid_view* nodes_;
    cell_frame frame_;
    vector_path path_;
    bool loaded_ = false;
    node_block block_;
    polygon_scan scan_;
};

}  // namespace earthwork::detail
