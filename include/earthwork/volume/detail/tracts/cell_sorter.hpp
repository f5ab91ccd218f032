#pragma once

// Sorts the cells of a small window, one by one, where every surface is known at the frame's nodes.
// Within a cell a contact's height is then greatest and least at a corner or at the centre, so five
// values settle its sign. Settled cells that share a side have the same signs, since the surfaces
// are continuous: they join into tracts, and the other cells become pieces.

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/volume/detail/tracts/polygon_scan.hpp>
#include <earthwork/volume/detail/tracts/tract_visitors.hpp>

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <span>
#include <vector>

namespace earthwork::detail {

/// Lowers each cell's margin to that of one contact. A cell is settled while its margin is above
/// zero.
struct contact_kernel {
    const node_block& upper;
    const node_block& lower;
    double lift;
    sign_tolerance tolerance;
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
                    minimum(minimum(minimum(r.sw, r.se), minimum(r.ne, r.nw)), centre) + job.lift;
                const Real high =
                    maximum(maximum(maximum(r.sw, r.se), maximum(r.ne, r.nw)), centre) + job.lift;
                const Real signed_by = maximum(low, 0.0 - high) - job.tolerance.clear;
                const Real zero_by = job.tolerance.tie - maximum(high, 0.0 - low);
                const Real own =
                    where_finite((r.sw + r.se) + (r.ne + r.nw), maximum(signed_by, zero_by));

                double* const margin = job.margins + row * job.stride + i;
                double* const clearance = job.clearances + row * job.stride + i;
                if (job.only_in_cut) {
                    write(minimum(load<Real>(margin), maximum(own, load<Real>(clearance))), margin);
                } else {
                    write(minimum(load<Real>(margin), own), margin);
                    write(minimum(load<Real>(clearance), low + job.tolerance.tie), clearance);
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
        : rules_(&rules), frame_(&frame), visit_(visit), path_(path), scan_(path) {}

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
                                         sign_tolerance(height), only_in_cut, window,
                                         margins_.data(), clearances_.data(), stride_});
        };
        for (const contact& c : rules_->working_heights) {
            test(c, false);
        }
        for (const contact& c : in_cut) {
            test(c, true);
        }
        join_cells();
    }

    /// Makes pieces of the cells that touch a place, so that its heights are seen.
    void unsettle(point2 place) {
        const point2 at = frame_->in_cells(place);
        const cell_window w =
            frame_->window_of({at - point2{0.5, 0.5}, at + point2{0.5, 0.5}}).within(window_);
        for (std::size_t row = w.south; row < w.north; ++row) {
            for (std::size_t column = w.west; column < w.east; ++column) {
                groups_[index_of(column, row)] = unsettled;
            }
        }
    }

    /// Visits the tracts and pieces of a polygon in the window.
    void visit(const framed_polygon& polygon) {
        scan_.scan(polygon.outline, *frame_, polygon.window.within(window_));
        for (const cell_run& cells : scan_.runs()) {
            sort_run(cells);
        }
        for (const crossed_cell& cell : scan_.crossed()) {
            if (const std::uint16_t own = groups_[index_of(cell.column, cell.row)];
                own != unsettled) {
                members_of(own).crossed.push_back(cell);
            } else {
                cell_at(cell.column, cell.row).for_each_piece_in(polygon.outline, visit_.on_piece);
            }
        }
        for (const std::uint16_t own : met_) {
            if (rules_->detail != tract_detail::none) {
                visit_tract(members_[own], polygon.outline);
            }
            members_[own].runs.clear();
            members_[own].crossed.clear();
        }
        met_.clear();
    }

private:
    static constexpr std::uint16_t unsettled = 0;

    /// What a polygon has of a group of settled cells.
    struct members {
        std::vector<cell_run> runs;
        std::vector<crossed_cell> crossed;
    };

    [[nodiscard]] std::size_t index_of(std::size_t column, std::size_t row) const {
        return (row - window_.south) * stride_ + (column - window_.west);
    }

    /// Gives each run of settled cells to the group of one that it stands on, or to a new one.
    void join_cells() {
        groups_.assign(margins_.size(), unsettled);
        assert(margins_.size() < 0xffff);
        std::uint16_t count = 0;
        for (std::size_t row = 0; row < window_.rows(); ++row) {
            const std::size_t east = row * stride_ + window_.columns();
            for (std::size_t i = row * stride_; i < east; ++i) {
                const std::size_t first = i;
                std::uint16_t own = unsettled;
                for (; i < east && margins_[i] > 0; ++i) {
                    own = own == unsettled && row > 0 ? groups_[i - stride_] : own;
                }
                if (first < i) {
                    std::fill_n(&groups_[first], i - first, own != unsettled ? own : ++count);
                }
            }
        }
        members_.resize((std::max<std::size_t>)(members_.size(), count + 1U));
    }

    [[nodiscard]] members& members_of(std::uint16_t group) {
        members& own = members_[group];
        if (own.runs.empty() && own.crossed.empty()) {
            met_.push_back(group);
        }
        return own;
    }

    [[nodiscard]] aligned_cell cell_at(std::size_t column, std::size_t row) const {
        const auto heights_of = [&](const sorted_surface& s) {
            return aligned_cell::heights{s.nodes->cell(column, row),
                                         s.flat ? std::nullopt : std::optional(s.nodes->bias())};
        };
        return {frame_->corners_of({column, row, column + 1, row + 1}),
                heights_of(surfaces_[the_ground]), heights_of(surfaces_[the_design])};
    }

    void sort_run(const cell_run& cells) {
        const std::uint16_t* const groups = &groups_[index_of(cells.first, cells.row)];
        const std::size_t count = cells.end - cells.first;
        for (std::size_t i = 0; i < count; ++i) {
            const std::size_t first = i;
            while (i < count && groups[i] != unsettled) {
                ++i;
            }
            if (first < i) {
                members_of(groups[first])
                    .runs.push_back({cells.row, cells.first + first, cells.first + i});
            }
            if (i < count) {
                cell_at(cells.first + i, cells.row).for_each_piece(visit_.on_piece);
            }
        }
    }

    void visit_tract(const members& own, const piece& outline) {
        const std::size_t column = own.runs.empty() ? own.crossed[0].column : own.runs[0].first;
        const std::size_t row = own.runs.empty() ? own.crossed[0].row : own.runs[0].row;
        const point2 first{cell_frame::counted(column), cell_frame::counted(row)};
        height_sums sums;
        const auto summary = [&](const node_block& nodes) {
            const double base = *nodes.at(column, row);
            sums = scan_.integrate(nodes, own.runs, own.crossed, {first.x, first.y, base},
                                   rules_->detail);
            return summary_in(*frame_, sums, base);
        };
        tract found{.ground = summary(*surfaces_[the_ground].nodes),
                    .design = summary(*surfaces_[the_design].nodes)};
        if (sums.area < least_tract) {
            for (const crossed_cell& cell : own.crossed) {
                cell_at(cell.column, cell.row).for_each_piece_in(outline, visit_.on_piece);
            }
            return;
        }
        found.area = sums.area * frame_->cell_area();
        found.centre = frame_->place_of(first + (1 / sums.area) * point2{sums.x, sums.y});
        others_.assign(rules_->others.size(), std::nullopt);
        for (std::size_t i = 0; i < others_.size() && clearances_[index_of(column, row)] <= 0;
             ++i) {
            if (const node_block* nodes = surfaces_[first_other + i].nodes) {
                others_[i] = summary(*nodes);
            }
        }
        found.others = others_;
        assert(std::isfinite(found.working_height()));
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
    std::vector<std::uint16_t> groups_;  ///< For each cell.

    polygon_scan scan_;
    std::vector<members> members_;    ///< By group.
    std::vector<std::uint16_t> met_;  ///< The groups that have members.
    std::vector<std::optional<height_summary>> others_;
};

}  // namespace earthwork::detail
