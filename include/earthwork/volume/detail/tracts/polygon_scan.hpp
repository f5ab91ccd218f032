#pragma once

#include <earthwork/volume/detail/tracts/block_kernels.hpp>
#include <earthwork/volume/detail/tracts/cell_pieces.hpp>
#include <earthwork/volume/detail/tracts/tract_rules.hpp>

#include <span>
#include <vector>

namespace earthwork::detail {

/// A convex polygon as the cells of a frame that it reaches, and integrals over those cells.
class polygon_scan {
public:
    explicit polygon_scan(vector_path path) : path_(path) {}

    /// Forgets the last polygon.
    void scan(const piece& outline, const cell_frame& frame, const cell_window& window) {
        in_cells_.clear();
        edges_.clear();
        for (const corner& c : outline) {
            const point2 at = frame.in_cells(c.place());
            in_cells_.add({at.x, at.y, 0, 0});
        }
        point2 from = in_cells_[in_cells_.size() - 1].place();
        bool on_lines = in_cells_.size() == 4;
        const box all = cell_frame::box_of(window);
        for (const corner& to : in_cells_) {
            on_lines = on_lines && (to.x == from.x) != (to.y == from.y) &&
                       (to.x == all.low.x || to.x == all.high.x) &&
                       (to.y == all.low.y || to.y == all.high.y);
            edges_.push_back({from, to.place()});
            from = to.place();
        }
        if (on_lines && in_cells_[0].place() != in_cells_[2].place() &&
            in_cells_[1].place() != in_cells_[3].place() && !window.empty()) {
            cells_.fill(window);
        } else {
            cells_.scan(edges_, window);
        }
    }

    [[nodiscard]] std::span<const cell_run> runs() const { return cells_.runs(); }
    [[nodiscard]] std::span<const crossed_cell> crossed() const { return cells_.crossed(); }

    [[nodiscard]] point2 first_corner() const { return in_cells_[0].place(); }  ///< In cells.

    /// Over what the polygon has of some of its cells, which have all their heights.
    /// @param anchor The place, in cells, and the height from which the sums are taken.
    [[nodiscard]] height_sums integrate(const node_block& nodes, std::span<const cell_run> whole,
                                        std::span<const crossed_cell> cut, const point3& anchor,
                                        tract_detail detail) {
        height_sums sums = detail == tract_detail::centres
                               ? run_on(path_, run_kernel<true>{nodes, whole, anchor})
                               : run_on(path_, run_kernel<false>{nodes, whole, anchor});
        for (const crossed_cell& cell : cut) {
            const cell_corners<double> heights = nodes.cell(cell.column, cell.row);
            const point2 sw{cell_frame::counted(cell.column), cell_frame::counted(cell.row)};
            if (cell.edge == crossed_cell::several) {
                const aligned_cell own{
                    {sw, sw + point2{1, 0}, sw + point2{1, 1}, sw + point2{0, 1}},
                    {heights, nodes.bias()},
                    {heights}};
                own.for_each_piece_in(in_cells_,
                                      [&](const piece& part) { add_ground(sums, part, anchor); });
                continue;
            }
            const auto [from, to] = edges_[cell.edge];
            batch_.add(heights, sw - to_point2(anchor), cross(to - from, sw - from),
                       {from.y - to.y, to.x - from.x});
            if (batch_.full()) {
                sums += batch_.take(anchor.z, nodes.bias(), path_);
            }
        }
        if (!batch_.empty()) {
            sums += batch_.take(anchor.z, nodes.bias(), path_);
        }
        return sums;
    }

private:
    vector_path path_;
    piece in_cells_;
    std::vector<line_segment> edges_;
    cell_scan cells_;
    cut_cell_batch batch_;
};

/// The same as `summary_of`, for sums that were taken in cells.
[[nodiscard]] inline height_summary summary_in(const cell_frame& frame, const height_sums& sums,
                                               double base) {
    height_summary found = summary_of(sums, base);
    found.covariance = frame.step_of(found.covariance);
    return found;
}

}  // namespace earthwork::detail
