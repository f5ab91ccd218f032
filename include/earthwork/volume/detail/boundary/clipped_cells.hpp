#pragma once

#include <earthwork/volume/detail/boundary/edge_batch.hpp>
#include <earthwork/volume/detail/grid/cell_loop.hpp>

#include <utility>

namespace earthwork::detail {

/// Sums the exact volumes of the parts of a tile's crossed cells that are inside the boundary.
class crossed_summer {
public:
    /// The site and the cover must outlive it.
    crossed_summer(const grid_pair& site, const tile_cover& cover, vector_path path)
        : site_(&site), cover_(&cover), path_(path) {
        batch_.ground.mark = site.ground.mark();
        batch_.design.mark = site.design.mark();
    }

    /// Takes the rows from the south.
    EARTHWORK_OUT_OF_LINE EARTHWORK_FLATTEN void add_row(std::size_t row) {
        const cell_row ground(site_->ground, row);
        const cell_row design(site_->design, row);
        const grid_axis columns = site_->columns();
        const double length = site_->rows().cell_size(row);
        for (; next_ < cover_->crossed_count() && cover_->row_of(next_) == row; ++next_) {
            const std::size_t column = cover_->column_of(next_);
            double winding = cover_->winding_west_of(next_);
            cover_->for_each_edge(next_, [&](point2 from, point2 to) {
                const std::size_t i = batch_.count++;
                batch_.ground.set(i, ground, column);
                batch_.design.set(i, design, column);
                batch_.from_x[i] = from.x;
                batch_.from_y[i] = from.y;
                batch_.to_x[i] = to.x;
                batch_.to_y[i] = to.y;
                batch_.winding[i] = std::exchange(winding, 0);
                batch_.area[i] = columns.cell_size(column) * length;
                cells_[i] = next_;
                if (batch_.count == edge_batch::capacity) {
                    flush();
                }
            });
        }
    }

    /// The shares are signed, and rounding could leave their sum just below zero.
    [[nodiscard]] volumes total() {
        flush();
        return {(std::max)(sum_.cut, 0.0), (std::max)(sum_.fill, 0.0), (std::max)(sum_.area, 0.0)};
    }

private:
    EARTHWORK_OUT_OF_LINE void flush() {
        volumes sum = run_on(path_, edge_kernel{batch_});
        for (std::size_t i = 0; i < batch_.count; ++i) {
            if (batch_.mixed[i] != 0 && cells_[i] != last_mixed_) {
                last_mixed_ = cells_[i];
                sum += mixed_cell(cells_[i]);
            }
        }
        sum_ += sum;
        batch_.count = 0;
    }

    [[nodiscard]] volumes mixed_cell(std::size_t crossed) const {
        const method::cell one =
            cell_of(*site_, cover_->column_of(crossed), cover_->row_of(crossed));
        const auto& [sw, se, ne, nw] = one.corners;
        const volumes share =
            cover_->inside(crossed, covered_volumes{{sw, se, ne, nw, one.centre}}).sum;
        return {share.cut * one.area(), share.fill * one.area(), share.area * one.area()};
    }

    const grid_pair* site_;
    const tile_cover* cover_;
    vector_path path_;
    edge_batch batch_{};
    std::array<std::size_t, edge_batch::capacity> cells_{};  ///< Of the batch's edges.
    std::size_t next_ = 0;
    std::size_t last_mixed_ = ~std::size_t{0};
    volumes sum_;
};

/// All that is inside the boundary: whole cells by the formula, and crossed ones exactly.
template <cell_method Method>
[[nodiscard]] volumes sum_clipped_cells(const grid_pair& site, const region& boundary,
                                        const Method& formula, const grid_run& how) {
    const grid_boundary outline(boundary, site.layout());
    const auto sum_tile = [&](const cell_window& tile) {
        const tile_cover cover(outline, tile);
        cell_summer sum_runs(site, formula, tile, how.path);
        std::span<const cell_run> runs = cover.runs();
        crossed_summer crossed(site, cover, how.path);
        volumes sum;
        // Row by row, so that a crossed cell's heights are still in the cache.
        for (std::size_t row = tile.south; row < tile.north; ++row) {
            if (!runs.empty() && runs[0].row == row) {
                sum += sum_runs(take_row(runs));
            }
            crossed.add_row(row);
        }
        return sum += crossed.total();
    };
    return measured_against(sum_tiles(outline.window(), how.run, sum_tile), boundary.area());
}

}  // namespace earthwork::detail
