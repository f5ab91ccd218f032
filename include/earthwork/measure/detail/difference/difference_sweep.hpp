#pragma once

#include <earthwork/measure/detail/difference/difference_kernel.hpp>
#include <earthwork/measure/detail/difference/difference_request.hpp>
#include <earthwork/terrain/detail/polygon/region_clipper.hpp>
#include <earthwork/volume/detail/tracts/cell_pieces.hpp>

#include <optional>
#include <span>
#include <vector>

namespace earthwork::detail {

/// Sums surfaces that share their nodes: whole cells in vector registers, and the cells that the
/// boundary crosses as pieces. A pile's outline follows its zero line, so nearly all of those hold
/// both cut and fill. The site and the request must outlive it.
class difference_sweep {
public:
    difference_sweep(const grid_pair& site, const difference_request& request,
                     vector_path path = widest_path())
        : site_(&site), request_(&request), path_(path) {
        if (request.boundary) {
            outline_.emplace(*request.boundary, site.layout());
        }
    }

    [[nodiscard]] difference_sums sum() const {
        const grid_layout& layout = site_->layout();
        const cell_window all =
            outline_ ? outline_->window() : cell_window{0, 0, layout.columns - 1, layout.rows - 1};
        constexpr std::size_t cells_a_block = std::size_t{1} << 19U;
        const std::size_t rows = blocks_of(cells_a_block, all.columns());
        const auto sum_block = [&](std::size_t i) {
            const std::size_t south = all.south + i * rows;
            return sum_tile(cell_window{all.west, south, all.east, south + rows}.within(all));
        };
        difference_sums sums;
        for (const difference_sums& part :
             map_blocks(blocks_of(all.rows(), rows), request_->run, "volumes", sum_block)) {
            sums += part;
        }
        return sums;
    }

private:
    [[nodiscard]] difference_sums sum_tile(const cell_window& tile) const {
        if (!outline_) {
            return sum_runs(tile, runs_filling(tile));
        }
        const tile_cover cover(*outline_, tile);
        difference_sums sums = sum_runs(tile, cover.runs());
        for (std::size_t i = 0; i < cover.crossed_count(); ++i) {
            sums += sum_crossed(cover, i);
        }
        return sums;
    }

    [[nodiscard]] difference_sums sum_runs(const cell_window& tile,
                                           std::span<const cell_run> runs) const {
        difference_sums sums;
        const double threshold = request_->threshold;
        band_reader bands(*site_, grid_unit::cell, tile.west, tile.east, path_);
        static_cast<void>(bands.sum(runs, [&](const grid_band& band) {
            sums += threshold < no_threshold
                        ? run_on(path_, difference_kernel<true>{band, threshold})
                        : run_on(path_, difference_kernel<false>{band, threshold});
            return volumes{};
        }));
        return sums;
    }

    [[nodiscard]] static aligned_cell::heights heights_of(const node_heights& nodes,
                                                          std::size_t column, std::size_t row) {
        const cell_row cells(nodes, row);
        const auto [sw, se, ne, nw] = cells.corners(column);
        const auto known = [mark = nodes.mark()](double z) { return z == mark ? no_height : z; };
        return {{known(sw), known(se), known(ne), known(nw)},
                nodes.nodes() != nullptr ? std::optional(cells.bias(column)) : std::nullopt};
    }

    /// One edge that goes right through a cell leaves the inside on its left.
    [[nodiscard]] difference_sums sum_crossed(const tile_cover& cover, std::size_t crossed) const {
        const std::size_t column = cover.column_of(crossed);
        const std::size_t row = cover.row_of(crossed);
        aligned_cell cell{{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}},
                          heights_of(site_->ground, column, row),
                          heights_of(site_->design, column, row)};
        const point2 size{site_->columns().cell_size(column), site_->rows().cell_size(row)};
        difference_sums sums;
        const auto add = [&](const piece& part) {
            add_difference(sums, part, request_->threshold);
        };

        std::size_t edges = 0;
        line_segment only{};
        cover.for_each_edge(crossed, [&](point2 from, point2 to) {
            only = {from, to};
            ++edges;
        });
        constexpr box square{{0, 0}, {1, 1}};
        if (edges == 1 && !square.contains(only.from) && !square.contains(only.to)) {
            cell.for_each_piece([&](const piece& whole) {
                piece part;
                clip(whole, left_of(only.from, only.to), part);
                add(part);
            });
            for (volumes* sum : {&sums.total, &sums.beyond}) {
                const double area = size.x * size.y;
                *sum = {sum->cut * area, sum->fill * area, sum->area * area};
            }
            return sums;
        }
        const point2 origin = request_->boundary->bounds().low;
        const lattice lines(site_->layout(), origin);
        cell.places = {lines.node(column, row), lines.node(column + 1, row),
                       lines.node(column + 1, row + 1), lines.node(column, row + 1)};
        region_clipper clipper(*request_->boundary, origin);
        cell.for_each_piece([&](piece& whole) { clipper.split(whole, add); });
        return sums;
    }

    const grid_pair* site_;
    const difference_request* request_;
    vector_path path_;
    std::optional<grid_boundary> outline_;
};

}  // namespace earthwork::detail
