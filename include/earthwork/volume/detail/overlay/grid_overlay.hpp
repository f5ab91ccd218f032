#pragma once

// The exact volumes between two grids on different lattices: shifted, of other spacings, or turned.
// This file lists the pairs of cells that overlap, by merging the lines of parallel grids and by
// the separating axis test for turned ones, and cell_pair.hpp integrates them. A pair that is
// listed in vain adds nothing.

#include <earthwork/core/detail/simd/vector_path.hpp>
#include <earthwork/terrain/detail/polygon/cell_scan.hpp>
#include <earthwork/terrain/grid.hpp>
#include <earthwork/volume/detail/grid/grid_pair.hpp>
#include <earthwork/volume/detail/overlay/cell_pair_batch.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Sums windows of the leading grid. That should be the finer one: otherwise the rounding error
/// grows with the square of the ratio of the spacings. It keeps scratch memory, so each block of
/// work makes its own. The grids must outlive it.
class grid_overlay {
public:
    /// Both grids must be `is_regular`, and the processor must have `path`.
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
        leading_.copy(*leader_, window, path_);
        volumes total;
        for (std::size_t south = under.south; south < under.north; south += chunk_size) {
            for (std::size_t west = under.west; west < under.east; west += chunk_size) {
                total += sum_over(window, {west, south, (std::min)(west + chunk_size, under.east),
                                           (std::min)(south + chunk_size, under.north)});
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
    static constexpr std::size_t chunk_size = 128;

    /// Cells along one axis, from `first` up to but without `end`.
    struct cell_range {
        std::size_t first;
        std::size_t end;
    };

    /// Where a column of the leader overlaps one of the follower, or a row a row.
    struct strip {
        std::size_t leading;
        std::size_t following;
        double offset;  ///< From the follower's centre line to the leader's.
    };

    /// A window of the leader, and a chunk of the follower under it.
    struct paired_windows {
        cell_window window;
        height_rows leading;
        cell_window chunk;
        height_rows following;
        point2 start;  ///< The centre of the window's first cell, in cells of the chunk.
    };

    [[nodiscard]] static double real(std::size_t i) {
        return static_cast<double>(static_cast<std::ptrdiff_t>(i));
    }

    /// Those of `count` cells that reach into the interval of half-width `reach` about `centre`.
    [[nodiscard]] static cell_range cells_within(double centre, double reach, std::size_t count) {
        const auto floor = [](double at, double most) {
            return static_cast<std::size_t>(
                static_cast<std::ptrdiff_t>(simd::minimum(simd::maximum(at, 0.0), most)));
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

    [[nodiscard]] volumes sum_over(const cell_window& window, const cell_window& chunk) {
        following_.copy(*follower_, chunk, path_);
        const paired_windows both{window, leading_.rows(), chunk, following_.rows(),
                                  place_of(real(window.west) + 0.5, real(window.south) + 0.5) -
                                      point2{real(chunk.west), real(chunk.south)}};
        return batch_.pairing().parallel() ? sum_parallel(both) : sum_turned(both);
    }

    /// Merges the lines of one axis. The first leading cell has its centre at `start`.
    static void merge(std::vector<strip>& strips, double start, double step, std::size_t leading,
                      std::size_t following) {
        strips.clear();
        for (std::size_t i = 0; i < leading; ++i) {
            const double centre = start + real(i) * step;
            const cell_range under = cells_within(centre, step / 2, following);
            for (std::size_t j = under.first; j < under.end; ++j) {
                strips.push_back({i, j, centre - (real(j) + 0.5)});
            }
        }
    }

    [[nodiscard]] volumes sum_parallel(const paired_windows& both) {
        merge(columns_, both.start.x, per_column_.x, both.window.columns(), both.chunk.columns());
        merge(rows_, both.start.y, per_row_.y, both.window.rows(), both.chunk.rows());
        volumes total;
        std::size_t count = 0;
        for (const strip row : rows_) {
            const height_rows leading = both.leading.from(0, row.leading);
            const height_rows following = both.following.from(0, row.following);
            for (const strip column : columns_) {
                batch_.set(count, leading.from(column.leading, 0),
                           following.from(column.following, 0), column.offset, row.offset);
                if (++count == cell_pair_batch::capacity) {
                    total += sum_batch(std::exchange(count, 0));
                }
            }
        }
        return total += sum_batch(count);
    }

    [[nodiscard]] volumes sum_turned(const paired_windows& given) {
        const paired_windows both = given;  // A copy, which the batch's stores cannot alias.
        const point2 reach = reach_of(1, 1);
        // The leading cell's own axes separate it from some of the cells that meet its box.
        const point2 along = per_column_;
        const point2 across = per_row_;
        const double area = cross(along, across);
        const double column_limit = (area + std::abs(across.x) + std::abs(across.y)) / 2;
        const double row_limit = (area + std::abs(along.x) + std::abs(along.y)) / 2;

        volumes total;
        std::size_t count = 0;
        for (std::size_t row = 0; row < both.window.rows(); ++row) {
            for (std::size_t column = 0; column < both.window.columns(); ++column) {
                const point2 centre = both.start + (real(column) * along + real(row) * across);
                const cell_range columns = cells_within(centre.x, reach.x, both.chunk.columns());
                const cell_range rows = cells_within(centre.y, reach.y, both.chunk.rows());
                const height_rows cell = both.leading.from(column, row);
                for (std::size_t j = rows.first; j < rows.end; ++j) {
                    for (std::size_t i = columns.first; i < columns.end; ++i) {
                        const point2 offset{centre.x - (real(i) + 0.5), centre.y - (real(j) + 0.5)};
                        batch_.set(count, cell, both.following.from(i, j), offset.x, offset.y);
                        count +=
                            static_cast<std::size_t>(std::abs(cross(offset, across)) <
                                                     column_limit) &
                            static_cast<std::size_t>(std::abs(cross(offset, along)) < row_limit);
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
    node_block leading_;
    node_block following_;
    std::vector<strip> columns_;
    std::vector<strip> rows_;
};

}  // namespace earthwork::detail
