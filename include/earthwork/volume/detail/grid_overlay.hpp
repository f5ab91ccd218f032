#pragma once

// The exact volumes between two grids on different lattices: shifted, of other spacings, or turned.
// This file lists the pairs of cells that overlap, by the separating axis test, and
// cell_overlay.hpp integrates them. A pair that is listed in vain adds nothing.

#include <earthwork/terrain/detail/cell_scan.hpp>
#include <earthwork/terrain/grid.hpp>
#include <earthwork/volume/detail/cell_pair_batch.hpp>
#include <earthwork/volume/detail/grid_pair.hpp>
#include <earthwork/volume/detail/vector_path.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A copy of the heights of some cells as doubles, with NaN for a missing one.
class height_patch {
public:
    void read(const grid_view& nodes, const cell_window& cells) {
        stride_ = cells.columns() + 1;
        heights_.resize((std::max)(heights_.size(), stride_ * (cells.rows() + 1)));
        double* to = heights_.data();
        for (std::size_t row = cells.south; row <= cells.north; ++row) {
            for (std::size_t column = cells.west; column <= cells.east; ++column) {
                *to++ = nodes.height(column, row);
            }
        }
    }

    /// Counted from the patch's south-west cell.
    [[nodiscard]] cell_pair_batch::corners cell(std::size_t column, std::size_t row) const {
        const double* south = heights_.data() + row * stride_ + column;
        return {south, south + stride_};
    }

private:
    std::vector<double> heights_;
    std::size_t stride_ = 0;
};

/// Sums windows of the leading grid, which should be the finer one for speed. It keeps scratch
/// memory, so each block of work makes its own. The grids must outlive it.
class grid_overlay {
public:
    /// Whether each grid has even spacing, and one rule for all its diagonals.
    [[nodiscard]] static bool suits(const grid_view& ground, const grid_view& design) {
        const auto regular = [](const grid_view& nodes) {
            return nodes.layout().column_offsets.empty() && nodes.layout().row_offsets.empty() &&
                   nodes.options().cell_diagonals.empty();
        };
        return regular(ground) && regular(design);
    }

    /// The grids must suit, and the processor must have `path`.
    grid_overlay(const grid_view& ground, const grid_view& design, bool ground_leads,
                 vector_path path = widest_path())
        : leader_(ground_leads ? &ground : &design),
          follower_(ground_leads ? &design : &ground),
          ground_leads_(ground_leads),
          path_(path),
          origin_(in_follower_cells(leader_->layout().origin - follower_->layout().origin,
                                    follower_->layout().rotation)),
          per_column_(in_follower_cells({leader_->layout().spacing.x, 0}, turn())),
          per_row_(in_follower_cells({0, leader_->layout().spacing.y}, turn())),
          batch_({per_column_, per_row_, diagonal_bias(leader_->options().diagonals),
                  diagonal_bias(follower_->options().diagonals)}) {}

    /// Cut, fill and area over cells of the leading grid. `missing_area` is left at 0.
    [[nodiscard]] volumes sum(const cell_window& window) {
        const cell_window under = window.empty() ? cell_window{} : cells_under(window);
        if (under.empty()) {
            return {};
        }
        leading_.read(*leader_, window);
        volumes total;
        for (std::size_t south = under.south; south < under.north; south += patch_size) {
            for (std::size_t west = under.west; west < under.east; west += patch_size) {
                total += sum_over(window, {west, south, (std::min)(west + patch_size, under.east),
                                           (std::min)(south + patch_size, under.north)});
            }
        }
        if (!ground_leads_) {
            std::swap(total.cut, total.fill);
        }
        const double area = leader_->layout().spacing.x * leader_->layout().spacing.y;
        return {total.cut * area, total.fill * area, total.area * area};
    }

private:
    /// In cells of the follower. It bounds the scratch memory, however fine those are.
    static constexpr std::size_t patch_size = 128;

    /// Cells along one axis, from `first` up to but without `end`.
    struct cell_range {
        std::size_t first;
        std::size_t end;
    };

    [[nodiscard]] static double real(std::size_t i) {
        return static_cast<double>(static_cast<std::ptrdiff_t>(i));
    }

    /// Those of `count` cells that reach into the interval of half-width `reach` about `centre`.
    [[nodiscard]] static cell_range cells_within(double centre, double reach, std::size_t count) {
        const auto floor = [](double at, double most) {
            return static_cast<std::size_t>(
                static_cast<std::ptrdiff_t>(simd::lesser(simd::greater(at, 0.0), most)));
        };
        const double all = real(count);
        return {floor(centre - reach, all), count - floor(all - (centre + reach), all)};
    }

    [[nodiscard]] double turn() const {
        return follower_->layout().rotation - leader_->layout().rotation;
    }

    /// A vector, given in axes against which the follower is turned by `degrees`.
    [[nodiscard]] point2 in_follower_cells(point2 vector, double degrees) const {
        const point2 east = turned_from_east(degrees);
        const point2 spacing = follower_->layout().spacing;
        return {dot(east, vector) / spacing.x, cross(east, vector) / spacing.y};
    }

    /// Half the size of the box round so many leading cells, in cells of the follower.
    [[nodiscard]] point2 reach_of(double columns, double rows) const {
        return {(columns * std::abs(per_column_.x) + rows * std::abs(per_row_.x)) / 2,
                (columns * std::abs(per_column_.y) + rows * std::abs(per_row_.y)) / 2};
    }

    [[nodiscard]] point2 place_of(double column, double row) const {
        return origin_ + (column * per_column_ + row * per_row_);
    }

    [[nodiscard]] cell_window cells_under(const cell_window& window) const {
        const point2 centre =
            place_of(real(window.west + window.east) / 2, real(window.south + window.north) / 2);
        const point2 reach = reach_of(real(window.columns()), real(window.rows()));
        const cell_range columns = cells_within(centre.x, reach.x, follower_->layout().columns - 1);
        const cell_range rows = cells_within(centre.y, reach.y, follower_->layout().rows - 1);
        return {columns.first, rows.first, columns.end, rows.end};
    }

    [[nodiscard]] volumes sum_over(const cell_window& window, const cell_window& patch) {
        following_.read(*follower_, patch);
        const point2 start = place_of(real(window.west) + 0.5, real(window.south) + 0.5) -
                             point2{real(patch.west), real(patch.south)};
        const point2 reach = reach_of(1, 1);
        // The leading cell's own axes separate it from some of the cells that meet its box.
        const point2 along = per_column_;
        const point2 across = per_row_;
        const double area = cross(along, across);
        const double column_limit = (area + std::abs(across.x) + std::abs(across.y)) / 2;
        const double row_limit = (area + std::abs(along.x) + std::abs(along.y)) / 2;

        volumes total;
        std::size_t count = 0;
        for (std::size_t row = 0; row < window.rows(); ++row) {
            for (std::size_t column = 0; column < window.columns(); ++column) {
                const point2 centre = start + (real(column) * along + real(row) * across);
                const cell_range columns = cells_within(centre.x, reach.x, patch.columns());
                const cell_range rows = cells_within(centre.y, reach.y, patch.rows());
                const cell_pair_batch::corners cell = leading_.cell(column, row);
                for (std::size_t j = rows.first; j < rows.end; ++j) {
                    for (std::size_t i = columns.first; i < columns.end; ++i) {
                        const point2 offset{centre.x - (real(i) + 0.5), centre.y - (real(j) + 0.5)};
                        batch_.set(count, cell, following_.cell(i, j), offset.x, offset.y);
                        const double gap =
                            simd::greater(std::abs(cross(offset, across)) - column_limit,
                                          std::abs(cross(offset, along)) - row_limit);
                        count += static_cast<std::size_t>(gap < 0);
                        if (count == cell_pair_batch::capacity) {
                            total += sum_batch(std::exchange(count, 0));
                        }
                    }
                }
            }
        }
        return total += sum_batch(count);
    }

    [[nodiscard]] EARTHWORK_OUT_OF_LINE volumes sum_batch(std::size_t count) {
        batch_.close(count);
        return run_on(path_, batch_);
    }

    const grid_view* leader_;
    const grid_view* follower_;
    bool ground_leads_;
    vector_path path_;
    point2 origin_;  ///< The leader's origin and steps, in cells of the follower.
    point2 per_column_;
    point2 per_row_;
    cell_pair_batch batch_;
    height_patch leading_;
    height_patch following_;
};

}  // namespace earthwork::detail
