#pragma once

#include <earthwork/volume/detail/boundary/cell_cover.hpp>
#include <earthwork/volume/detail/boundary/grid_boundary.hpp>

#include <utility>
#include <vector>

namespace earthwork::detail {

/// How a boundary covers the cells of one tile of the grid. The boundary must outlive it.
class tile_cover {
public:
    EARTHWORK_OUT_OF_LINE tile_cover(const grid_boundary& boundary, const cell_window& tile)
        : boundary_(&boundary) {
        const cell_window& all = boundary.window();
        scan_.scan(boundary.edges(), {(std::max)(tile.west, all.west) - all.west,
                                      (std::max)(tile.south, all.south) - all.south,
                                      tile.east - all.west, tile.north - all.south});
        runs_.assign(scan_.runs().begin(), scan_.runs().end());
        for (cell_run& run : runs_) {
            run = {run.row + all.south, run.first + all.west, run.end + all.west};
        }
    }

    /// The cells inside that no edge crosses.
    [[nodiscard]] std::span<const cell_run> runs() const { return runs_; }

    /// Crossed cells are numbered row by row from the south, and from west to east.
    [[nodiscard]] std::size_t crossed_count() const { return scan_.crossed().size(); }

    [[nodiscard]] std::size_t column_of(std::size_t crossed) const {
        return scan_.crossed()[crossed].column + boundary_->window().west;
    }
    [[nodiscard]] std::size_t row_of(std::size_t crossed) const {
        return scan_.crossed()[crossed].row + boundary_->window().south;
    }

    /// The winding number of the edges that pass west of a crossed cell, as `add_edge` needs it.
    [[nodiscard]] double winding_west_of(std::size_t crossed) const {
        return scan_.winding_west_of(crossed);
    }

    /// Calls `visit(from, to)` for each edge through a crossed cell, from its south-west corner.
    template <class Visit>
    void for_each_edge(std::size_t crossed, const Visit& visit) const {
        const crossed_cell& cell = scan_.crossed()[crossed];
        const point2 corner{static_cast<double>(static_cast<std::ptrdiff_t>(cell.column)),
                            static_cast<double>(static_cast<std::ptrdiff_t>(cell.row))};
        scan_.for_each_edge(crossed, [&](std::size_t i) {
            const line_segment& edge = boundary_->edges()[i];
            visit(edge.from - corner, edge.to - corner);
        });
    }

    /// `sum`, of a kind that `add_edge` takes, over the inside of a crossed cell.
    template <class Sum>
    [[nodiscard]] Sum inside(std::size_t crossed, Sum sum) const {
        double winding = winding_west_of(crossed);
        for_each_edge(crossed, [&](point2 from, point2 to) {
            winding += add_edge<double>({from.x, from.y}, {to.x, to.y}, sum);
        });
        sum.add_north_of(0, winding);
        return sum;
    }

    /// The runs, with the crossed cells that are whole all the same: those between polygons that
    /// touch, and those that only rounding puts an edge in.
    [[nodiscard]] EARTHWORK_OUT_OF_LINE std::vector<cell_run> whole_cells() const {
        std::vector<cell_run> whole;
        const auto add = [&](const cell_run& run) {
            if (!whole.empty() && whole.back().row == run.row && whole.back().end == run.first) {
                whole.back().end = run.end;
            } else {
                whole.push_back(run);
            }
        };
        auto next = runs_.begin();
        for (std::size_t i = 0; i < crossed_count(); ++i) {
            if (inside(i, covered_share<double>{}).area >= whole_share) {
                const cell_run cell{row_of(i), column_of(i), column_of(i) + 1};
                for (; next != runs_.end() &&
                       std::pair(next->row, next->first) < std::pair(cell.row, cell.first);
                     ++next) {
                    add(*next);
                }
                add(cell);
            }
        }
        for (; next != runs_.end(); ++next) {
            add(*next);
        }
        return whole;
    }

    /// A cell counts as whole to within what rounding leaves of a small one at large coordinates.
    static constexpr double whole_share = 1 - 1e-7;

private:
    const grid_boundary* boundary_;
    cell_scan scan_;
    std::vector<cell_run> runs_;
};

}  // namespace earthwork::detail
