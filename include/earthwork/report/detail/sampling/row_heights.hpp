#pragma once

#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/report/detail/sampling/node_runs.hpp>
#include <earthwork/terrain/detail/sampling/height_reader.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

namespace earthwork::detail {

/// Reads a surface along the rows of an upright raster, with the values of `height_reader`. Threads
/// may share it. The surface must outlive it.
class row_heights {
public:
    row_heights(const surface& shape, const grid_layout& raster)
        : shape_(&shape), raster_(raster), eastings_(raster.columns) {
        for (std::size_t column = 0; column < raster.columns; ++column) {
            eastings_[column] = raster.node(column, 0).x;
        }
        if (const tin* mesh = shape.as_tin()) {
            outline_.emplace(outline_edges(*mesh), raster);
        } else if (const grid_view* nodes = shape.as_grid()) {
            sampler_.emplace(*nodes);
            for (std::size_t i = 0; nodes->layout().rotation == 0 && i < raster.columns; ++i) {
                stops_.push_back(grid_sampler::stop_at(sampler_->lines().columns,
                                                       sampler_->on_own_axes(raster.node(i, 0)).x));
            }
        }
    }

    /// Without the nodes that lie well off a TIN, since each of those would cost a search.
    [[nodiscard]] std::vector<cell_run> within_reach(std::vector<cell_run> runs) const {
        if (!outline_ || runs.empty()) {
            return runs;
        }
        return common_runs(runs, outline_->in_rows(runs.front().row, runs.back().row + 1,
                                                   [](point2) { return true; }));
    }

    /// Sets the run's columns of `row`; to NaN where there is no ground.
    void read(const cell_run& run, std::span<double> row) const {
        const double y = raster_.node(0, run.row).y;
        if (const tin* mesh = shape_->as_tin()) {
            read_tin(*mesh, run, y, row);
        } else if (!sampler_) {
            const plane flat = *shape_->as_plane();
            for (std::size_t i = run.first; i < run.end; ++i) {
                row[i] = flat.height({eastings_[i], y});
            }
        } else if (!stops_.empty()) {
            read_upright_grid(*sampler_, run, y, row);
        } else {
            for (std::size_t i = run.first; i < run.end; ++i) {
                row[i] = sampler_->linear({eastings_[i], y});
            }
        }
    }

private:
    /// A face is convex, so it holds all the nodes between two that it holds.
    void read_tin(const tin& mesh, const cell_run& run, double y, std::span<double> row) const {
        tin_locator locator(mesh);
        for (std::size_t i = run.first; i < run.end;) {
            const std::uint32_t found = locator.locate({eastings_[i], y});
            if (found == no_face) {
                row[i++] = no_height;
                continue;
            }
            const point3 a = mesh.vertices()[mesh.faces()[found][0]];
            const point3 b = mesh.vertices()[mesh.faces()[found][1]];
            const point3 c = mesh.vertices()[mesh.faces()[found][2]];
            std::size_t last = i;
            const auto take = [&](std::size_t step) {
                const bool holds =
                    last + step < run.end && is_in_triangle(a, b, c, {eastings_[last + step], y});
                last += holds ? step : 0;
                return holds;
            };
            std::size_t step = 1;
            while (take(step)) {
                step *= 2;
            }
            for (step /= 2; step > 0; step /= 2) {
                take(step);
            }
            for (; i <= last; ++i) {
                row[i] = height_in(a, b, c, {eastings_[i], y});
            }
        }
    }

    /// A column has the same place among the grid's lines in every row.
    void read_upright_grid(const grid_sampler& sampler, const cell_run& run, double y,
                           std::span<double> row) const {
        const grid_view& nodes = *shape_->as_grid();
        const lattice_axis& rows = sampler.lines().rows;
        const auto north = grid_sampler::stop_at(rows, sampler.on_own_axes({eastings_[0], y}).y);
        std::ranges::fill(row.subspan(run.first, run.end - run.first), no_height);
        if (!north) {
            return;
        }
        if (north->line < rows.cells && nodes.row_data<float>(0) != nullptr) {
            read_whole_cells<float>(nodes, *north, run, row);
        } else if (north->line < rows.cells) {
            read_whole_cells<double>(nodes, *north, run, row);
        }
        // On the rim or beside a void, the sampler chooses among the cells round one node.
        for (std::size_t i = run.first; i < run.end; ++i) {
            const std::optional<grid_sampler::stop>& east = stops_[i];
            if (std::isnan(row[i]) && east && !std::isnan(nodes.height(east->line, north->line))) {
                row[i] = sampler.linear({eastings_[i], y});
            }
        }
    }

    /// Sets the nodes whose cell has all four heights.
    template <class Height>
    void read_whole_cells(const grid_view& nodes, grid_sampler::stop north, const cell_run& run,
                          std::span<double> row) const {
        const grid_options& options = nodes.options();
        const auto* const below = nodes.row_data<Height>(north.line);
        const auto* const above = nodes.row_data<Height>(north.line + 1);
        const std::size_t stride = options.column_stride;
        const std::size_t cells = nodes.layout().columns - 1;
        const double mark = options.no_data.value_or(no_height);
        const bool by_contours =
            options.cell_diagonals.empty() && options.diagonals == diagonal::along_contours;
        for (std::size_t i = run.first; i < run.end; ++i) {
            const std::optional<grid_sampler::stop>& east = stops_[i];
            if (!east || east->line >= cells) {
                continue;
            }
            const std::size_t at = east->line * stride;
            const double sw = below[at];
            const double se = below[at + stride];
            const double nw = above[at];
            const double ne = above[at + stride];
            if (!std::isfinite(sw + se + nw + ne) ||
                (options.no_data && (sw == mark || se == mark || nw == mark || ne == mark))) {
                continue;
            }
            if (east->share == 0 && north.share == 0) {
                row[i] = sw;
                continue;
            }
            const bool falling =
                by_contours ? std::abs(se - nw) < std::abs(ne - sw)
                            : nodes.diagonal_of(east->line, north.line) == diagonal::falling;
            row[i] = in_cell({sw, se, nw, ne}, falling, east->share, north.share);
        }
    }

    /// Both diagonals are worked out, since on rough ground a branch on them is a guess.
    [[nodiscard]] EARTHWORK_HOT static double in_cell(const std::array<double, 4>& corners,
                                                      bool falling, double u, double v) {
        const auto [sw, se, nw, ne] = corners;
        const std::array heights{
            u >= v ? sw + u * (se - sw) + v * (ne - se) : sw + v * (nw - sw) + u * (ne - nw),
            u + v <= 1 ? sw + u * (se - sw) + v * (nw - sw)
                       : ne + (1 - u) * (nw - ne) + (1 - v) * (se - ne)};
        return heights[static_cast<std::size_t>(falling)];
    }

    const surface* shape_;
    grid_layout raster_;
    std::vector<double> eastings_;
    std::optional<node_runs> outline_;  ///< Of a TIN.
    std::optional<grid_sampler> sampler_;
    std::vector<std::optional<grid_sampler::stop>>
        stops_;  ///< For each column, on an upright grid.
};

}  // namespace earthwork::detail
