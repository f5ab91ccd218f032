#pragma once

// Sorts the cells of a small window, one by one, where every surface is known at the frame's nodes.
// Within a cell a contact's height is then greatest and least at a corner or at the centre, so five
// values settle its sign. Settled cells that share a side have the same signs, since the surfaces
// are continuous: they join into tracts, and the other cells become pieces.

#include <earthwork/core/detail/parallel.hpp>
#include <earthwork/volume/detail/tracts/tiled_grid.hpp>
#include <earthwork/volume/detail/tracts/tract_visitors.hpp>

#include <algorithm>
#include <span>
#include <vector>

namespace earthwork::detail {

/// Lowers each cell's margin to that of one contact. A cell is settled while its margin is above
/// zero.
struct contact_kernel {
    const node_block& upper;
    const node_block& lower;
    double lift;
    height_tolerance tolerance;
    bool only_in_cut;
    cell_window window;
    double* margins;
    double* clearances;  ///< Above zero while the cell has no cut.
    std::size_t stride;  ///< Of those two.

    template <class Real>
    EARTHWORK_KERNEL void run() const {
        using namespace simd;
        const contact_kernel job = *this;
        const Real upper_bias(upper.bias());
        const Real lower_bias(lower.bias());
        for (std::size_t row = 0; row < job.window.rows(); ++row) {
            const double* const above = upper.at(job.window.west, job.window.south + row);
            const double* const below = lower.at(job.window.west, job.window.south + row);
            for (std::size_t i = 0; i < job.window.columns(); i += lane_count<Real>) {
                const auto a = cell_corners<Real>::at(above + i, upper.stride());
                const auto b = cell_corners<Real>::at(below + i, lower.stride());
                const cell_corners<Real> r{a.sw - b.sw, a.se - b.se, a.ne - b.ne, a.nw - b.nw};
                const Real centre = a.centre(upper_bias) - b.centre(lower_bias);
                const Real low =
                    lesser(lesser(lesser(r.sw, r.se), lesser(r.ne, r.nw)), centre) + job.lift;
                const Real high =
                    greater(greater(greater(r.sw, r.se), greater(r.ne, r.nw)), centre) + job.lift;
                const Real signed_by = greater(low, 0.0 - high) - job.tolerance.clear;
                const Real zero_by = job.tolerance.tie - greater(high, 0.0 - low);
                const Real own =
                    where_finite((r.sw + r.se) + (r.ne + r.nw), greater(signed_by, zero_by));

                double* const margin = job.margins + row * job.stride + i;
                double* const clearance = job.clearances + row * job.stride + i;
                if (job.only_in_cut) {
                    write(lesser(load<Real>(margin), greater(own, load<Real>(clearance))), margin);
                } else {
                    write(lesser(load<Real>(margin), own), margin);
                    write(lesser(load<Real>(clearance), low + job.tolerance.tie), clearance);
                }
            }
        }
    }
};

/// A surface at the frame's nodes.
struct sorted_surface {
    const node_block* nodes = nullptr;  ///< Null if it is absent, or does not matter.
    bool flat = false;                  ///< Then it has no diagonals.
};

/// Each block of work makes its own. All that it is given must outlive it.
class cell_sorter {
public:
    cell_sorter(const tract_rules& rules, const cell_frame& frame, tract_visitors visit,
                vector_path path)
        : rules_(&rules), frame_(&frame), visit_(visit), path_(path) {}

    /// Settles what it can of a window's cells. The surfaces and their nodes must outlive the calls
    /// of `visit` that follow.
    /// @param in_cut Those of the rules' contacts that may change sign in the window.
    /// @param height Of the surfaces, roughly.
    void sort(const cell_window& window, std::span<const sorted_surface> surfaces,
              std::span<const contact> in_cut, double height) {
        window_ = window;
        surfaces_ = surfaces;
        stride_ = blocks_of(window.columns(), simd::widest) * simd::widest;
        margins_.assign(stride_ * window.rows(), 1);
        clearances_.assign(margins_.size(), 1);
        const auto test = [&](const contact& c, bool only_in_cut) {
            run_on(path_, contact_kernel{*surfaces[c.upper.surface].nodes,
                                         *surfaces[c.lower.surface].nodes, c.lift(),
                                         height_tolerance(height), only_in_cut, window,
                                         margins_.data(), clearances_.data(), stride_});
        };
        for (const contact& c : rules_->working_heights) {
            test(c, false);
        }
        for (const contact& c : in_cut) {
            test(c, true);
        }
    }

    /// Makes pieces of the cells that touch a place, so that its heights are seen.
    void unsettle(point2 place) {
        const point2 at = frame_->in_cells(place);
        const cell_window w =
            frame_->window_of({at - point2{0.5, 0.5}, at + point2{0.5, 0.5}}).within(window_);
        for (std::size_t row = w.south; row < w.north; ++row) {
            for (std::size_t column = w.west; column < w.east; ++column) {
                margins_[(row - window_.south) * stride_ + column - window_.west] = 0;
            }
        }
    }

    /// Visits the tracts and pieces of a polygon in the window.
    void visit(const framed_polygon& polygon) {
        scan_.scan(polygon.outline, *frame_, polygon.window.within(window_));
        tract_count_ = 0;
        joined_.clear();
        for (const cell_run& cells : scan_.runs()) {
            sort_run(cells);
        }
        for (const crossed_cell& cell : scan_.crossed()) {
            cell_at(cell.column, cell.row).for_each_piece_in(polygon.outline, visit_.on_piece);
        }
        for (std::size_t i = 0; i < tract_count_; ++i) {
            visit_tract(tracts_[i]);
        }
    }

private:
    struct joined_run {
        cell_run cells;
        std::size_t tract;
    };

    [[nodiscard]] cell_pair cell_at(std::size_t column, std::size_t row) const {
        const auto heights_of = [&](const sorted_surface& s) {
            return cell_pair::heights{s.nodes->cell(column, row),
                                      s.flat ? std::nullopt : std::optional(s.nodes->bias())};
        };
        return {frame_->corners_of({column, row, column + 1, row + 1}),
                heights_of(surfaces_[the_ground]), heights_of(surfaces_[the_design])};
    }

    void sort_run(const cell_run& cells) {
        const double* const margins = &margins_[(cells.row - window_.south) * stride_];
        for (std::size_t column = cells.first; column < cells.end; ++column) {
            const std::size_t first = column;
            while (column < cells.end && margins[column - window_.west] > 0) {
                ++column;
            }
            if (first < column && rules_->detail != tract_detail::none) {
                join({cells.row, first, column});
            }
            if (column < cells.end) {
                cell_at(column, cells.row).for_each_piece(visit_.on_piece);
            }
        }
    }

    /// Gives a run to the tract of one that it stands on, or else to a new one.
    void join(const cell_run& cells) {
        std::size_t chosen = tract_count_;
        for (std::size_t i = joined_.size(); i-- > 0 && joined_[i].cells.row + 1 >= cells.row;) {
            const cell_run& other = joined_[i].cells;
            if (other.first < cells.end && cells.first < other.end) {
                chosen = joined_[i].tract;
                break;
            }
        }
        if (chosen == tract_count_) {
            tracts_.resize((std::max)(tracts_.size(), ++tract_count_));
            tracts_[chosen].clear();
        }
        tracts_[chosen].push_back(cells);
        joined_.push_back({cells, chosen});
    }

    void visit_tract(std::span<const cell_run> runs) {
        const point2 first{cell_frame::counted(runs[0].first), cell_frame::counted(runs[0].row)};
        height_sums sums;
        const auto summary = [&](const node_block& nodes) {
            const double base = *nodes.at(runs[0].first, runs[0].row);
            sums = sum_runs(nodes, runs, {first.x, first.y, base}, rules_->detail, path_);
            return summary_in(*frame_, sums, base);
        };
        tract found{.ground = summary(*surfaces_[the_ground].nodes),
                    .design = summary(*surfaces_[the_design].nodes)};
        found.area = sums.area * frame_->cell_area();
        found.centre = frame_->place_of(first + (1 / sums.area) * point2{sums.x, sums.y});
        others_.assign(rules_->others.size(), std::nullopt);
        if (clearances_[(runs[0].row - window_.south) * stride_ + runs[0].first - window_.west] <=
            0) {
            for (std::size_t i = 0; i < others_.size(); ++i) {
                if (const node_block* nodes = surfaces_[first_other + i].nodes) {
                    others_[i] = summary(*nodes);
                }
            }
        }
        found.others = others_;
        visit_.on_tract(found);
    }

    const tract_rules* rules_;
    const cell_frame* frame_;
    tract_visitors visit_;
    vector_path path_;

    cell_window window_;
    std::span<const sorted_surface> surfaces_;
    std::size_t stride_ = 0;
    std::vector<double> margins_;
    std::vector<double> clearances_;

    polygon_scan scan_;
    std::vector<joined_run> joined_;
    std::vector<std::vector<cell_run>> tracts_;  ///< Those past `tract_count_` are spare.
    std::size_t tract_count_ = 0;
    std::vector<std::optional<height_summary>> others_;
};

}  // namespace earthwork::detail
