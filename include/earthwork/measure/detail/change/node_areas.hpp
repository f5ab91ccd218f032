#pragma once

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/terrain/detail/polygon/region_clipper.hpp>
#include <earthwork/terrain/detail/sampling/height_reader.hpp>
#include <earthwork/volume/detail/boundary/tile_cover.hpp>
#include <earthwork/volume/detail/grid/grid_sweep.hpp>
#include <earthwork/volume/volume_options.hpp>

#include <cmath>
#include <numeric>
#include <optional>
#include <vector>

namespace earthwork::detail {

/// Σ a² over the nodes of a grid, as `uncertainty_of` defines a. All must outlive it.
class grid_node_areas {
public:
    grid_node_areas(const grid_view& nodes, const surface& other, const volume_options& options)
        : nodes_(&nodes),
          other_(&other),
          twin_(other.as_grid() != nullptr && other.as_grid()->layout() == nodes.layout()
                    ? other.as_grid()
                    : nullptr),
          cells_{0, 0, nodes.layout().columns - 1, nodes.layout().rows - 1},
          run_(&options.run) {
        if (options.boundary) {
            cells_ = outline_.emplace(*options.boundary, nodes.layout()).window();
        }
    }

    [[nodiscard]] double squares() const {
        const std::vector<double> parts =
            map_blocks(blocks_of(cells_.rows() + 1, rows_a_block), *run_, "uncertainty",
                       [&](std::size_t block) { return squares_from(block * rows_a_block); });
        return std::accumulate(parts.begin(), parts.end(), 0.0);
    }

private:
    static constexpr std::size_t rows_a_block = 64;

    /// Of a block's rows of nodes, counted from the window's south.
    [[nodiscard]] double squares_from(std::size_t first) const {
        const std::size_t south = cells_.south + first;
        const std::size_t width = cells_.columns() + 1;
        const cell_window tile = cell_window{cells_.west, first > 0 ? south - 1 : south,
                                             cells_.east, south + rows_a_block}
                                     .within(cells_);
        std::vector<double> areas((rows_a_block + 2) * width);  // From the row below the block's.
        height_reader other(*other_);
        const lattice lines(nodes_->layout(), {});
        const auto add = [&](std::size_t column, std::size_t row, double share) {
            if (is_whole(*nodes_, column, row) &&
                (twin_ != nullptr ? is_whole(*twin_, column, row)
                                  : !std::isnan(other(0.5 * (lines.node(column, row) +
                                                             lines.node(column + 1, row + 1)))))) {
                const double quarter =
                    share / 4 * (lines.columns.line(column + 1) - lines.columns.line(column)) *
                    (lines.rows.line(row + 1) - lines.rows.line(row));
                const std::size_t at = (row + 1 - south) * width + column - cells_.west;
                for (const std::size_t node : {at, at + 1, at + width, at + width + 1}) {
                    areas[node] += quarter;
                }
            }
        };
        for_each_cell(tile, add);
        const auto own = std::span(areas).subspan(width, rows_a_block * width);
        return std::inner_product(own.begin(), own.end(), own.begin(), 0.0);
    }

    /// Calls `visit(column, row, share)` with the share of each cell that is inside the boundary.
    template <class Visit>
    void for_each_cell(const cell_window& tile, const Visit& visit) const {
        std::vector<cell_run> runs = runs_filling(tile);
        if (outline_) {
            const tile_cover cover(*outline_, tile);
            runs.assign(cover.runs().begin(), cover.runs().end());
            for (std::size_t i = 0; i < cover.crossed_count(); ++i) {
                visit(cover.column_of(i), cover.row_of(i),
                      cover.inside(i, covered_share<double>{}).area);
            }
        }
        for (const cell_run& run : runs) {
            for (std::size_t column = run.first; column < run.end; ++column) {
                visit(column, run.row, 1.0);
            }
        }
    }

    [[nodiscard]] static bool is_whole(const grid_view& nodes, std::size_t column,
                                       std::size_t row) {
        return !std::isnan(nodes.height(column, row) + nodes.height(column + 1, row) +
                           nodes.height(column, row + 1) + nodes.height(column + 1, row + 1));
    }

    const grid_view* nodes_;
    const surface* other_;
    const grid_view* twin_;  ///< The other surface, if it has the same nodes.
    cell_window cells_;
    const execution* run_;
    std::optional<grid_boundary> outline_;
};

/// The same over the vertices of a TIN.
[[nodiscard]] inline double tin_node_squares(const tin& mesh, const surface& other,
                                             const std::optional<region>& boundary) {
    const box window = boundary ? boundary->bounds() : mesh.bounds();
    std::optional<region_clipper> clipper;
    if (boundary) {
        clipper.emplace(*boundary, window.low);
    }
    height_reader heights(other);
    std::vector<double> areas(mesh.vertices().size());
    const auto add = [&](std::uint32_t f) {
        piece whole;
        for (const std::uint32_t vertex : mesh.faces()[f]) {
            const point2 place = to_point2(mesh.vertices()[vertex]) - window.low;
            whole.add({place.x, place.y, 0, 0});
        }
        double area = clipper ? 0 : area_of(whole);
        if (clipper) {
            clipper->split(whole, [&](const piece& part) { area += area_of(part); });
        }
        if (area > 0 && !std::isnan(heights(window.low + centre_of(whole)))) {
            for (const std::uint32_t vertex : mesh.faces()[f]) {
                areas[vertex] += area / 3;
            }
        }
    };
    const point2 size = window.size();
    face_tree::of(mesh).search<4>({{{0, 0}, {size.x, 0}, size, {0, size.y}}}, window.low, add);
    return std::inner_product(areas.begin(), areas.end(), areas.begin(), 0.0);
}

}  // namespace earthwork::detail
