#pragma once

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/volume/detail/cartogram/cell_formula.hpp>
#include <earthwork/volume/detail/formulas/method_site.hpp>
#include <earthwork/volume/detail/formulas/method_table.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The diagonals of a grid whose own cells these are. None for any other surface.
[[nodiscard]] inline std::vector<diagonal> diagonals_on(const surface& shape,
                                                        const grid_layout& cells) {
    const grid_view* given = shape.as_grid();
    if (given == nullptr || !has_cells(given->layout(), cells.spacing.x) ||
        given->layout().rotation != cells.rotation) {
        return {};
    }
    const lattice lines(given->layout(), cells.origin);
    if (!lines.is_node({})) {
        return {};
    }
    const lattice own(cells, cells.origin);
    std::vector<diagonal> found;
    for (std::size_t row = 0; row + 1 < cells.rows; ++row) {
        for (std::size_t column = 0; column + 1 < cells.columns; ++column) {
            const std::size_t i =
                lines.cell_of(0.5 * (own.node(column, row) + own.node(column + 1, row + 1)));
            found.push_back(given->diagonal_of(i % lines.columns.cells, i / lines.columns.cells));
        }
    }
    return found;
}

/// One of the two surfaces at the corners of the whole cells. A node on a wall, where those cells
/// disagree, has no height.
[[nodiscard]] inline grid corner_grid(const surface& shape, double cartogram_node::*height,
                                      const grid_layout& cells, std::span<const cell_sum> sums) {
    constexpr double same_height = 1e-7;  // Of a cell's side: above any rounding, below any wall.
    std::vector<double> heights(cells.columns * cells.rows, no_height);
    std::vector<std::size_t> on_walls;
    for (std::size_t i = 0; i < sums.size(); ++i) {
        for (std::size_t k = 0; k < 4 && fills_cell(sums[i].area, cells); ++k) {
            const std::size_t node = i + i / (cells.columns - 1) + k / 2 * cells.columns + k % 2;
            const double z = sums[i].nodes[k].*height;
            if (std::abs(heights[node] - z) > same_height * cells.spacing.x) {
                on_walls.push_back(node);
            }
            heights[node] = std::isnan(z) ? heights[node] : z;
        }
    }
    for (const std::size_t node : on_walls) {
        heights[node] = no_height;
    }
    const std::vector<diagonal> diagonals = diagonals_on(shape, cells);
    return {std::move(heights), cells, {.cell_diagonals = diagonals}};
}

/// A cell from its own corners, with each surface split along its contours.
[[nodiscard]] inline method::cell cell_beside_wall(const cell_sum& sum, point2 size) {
    const auto& [sw, se, nw, ne] = sum.nodes;
    const auto middle = [&nodes = sum.nodes](double cartogram_node::*z) {
        const bool rising =
            std::abs(nodes[0].*z - nodes[3].*z) <= std::abs(nodes[1].*z - nodes[2].*z);
        return rising ? (nodes[0].*z + nodes[3].*z) / 2 : (nodes[1].*z + nodes[2].*z) / 2;
    };
    return {{sw.working_height(), se.working_height(), ne.working_height(), nw.working_height()},
            size,
            middle(&cartogram_node::design) - middle(&cartogram_node::ground)};
}

/// @param middle Where soil goes that the exact volumes do not have.
inline void resize_solid(solid& soil, double volume, const point3& middle) {
    const point3 centre = soil.volume > 0 ? soil.centre({}) : middle;
    soil = {volume, {volume * centre.x, volume * centre.y, volume * centre.z}};
}

/// A formula on the cells of one site.
class cell_formula {
public:
    cell_formula(const any_method& formula, const formula_site& site,
                 std::span<const cell_sum> sums)
        : formula_(&formula),
          named_(formula.own() ? nullptr : &find_method(formula.name())),
          cells_(&site.cells),
          lines_(site.cells, site.origin),
          ground_(corner_grid(site.ground, &cartogram_node::ground, site.cells, sums)),
          design_(corner_grid(site.design, &cartogram_node::design, site.cells, sums)) {}

    /// False, with nothing changed, unless the cell is whole.
    bool apply(cell_sum& sum, std::size_t column, std::size_t row) const {
        const grid_pair nodes{node_heights(*ground_.as_grid()), node_heights(*design_.as_grid())};
        const method::cell own = cell_beside_wall(sum, cells_->spacing);
        if (!fills_cell(sum.area, *cells_) || !std::isfinite(own.mean())) {
            return false;
        }
        const method::cell shared = cell_of(nodes, column, row);
        const bool walled = !std::isfinite(shared.mean());
        method::cell one = walled ? own : shared;
        // Interpolation leaves rounding where the survey has a zero, and some formulas jump there.
        constexpr double height_rounding = 1e-12;
        for (double& corner : one.corners) {
            const double scale = std::abs(sum.nodes[0].ground) + cells_->spacing.x;
            corner = std::abs(corner) > height_rounding * scale ? corner : 0;
        }
        volumes found;
        if (named_ == nullptr) {
            found = formula_->own()(one);
        } else {
            found = walled && named_->name == "simpson" ? method::bilinear{}(one)
                                                        : named_->of_cell(nodes, one, column, row);
        }
        if (found.cut < 0 || found.fill < 0 || !std::isfinite(found.cut + found.fill)) {
            const point2 corner = cells_->node(column, row);
            throw invalid_input(text("the method ", formula_->name(), " gives a cut of ", found.cut,
                                     " and a fill of ", found.fill, " in the cell at ", corner,
                                     ", but volumes must be finite and zero or more"),
                                {.place = corner});
        }
        const point2 middle = 0.5 * (lines_.node(column, row) + lines_.node(column + 1, row + 1));
        const point3 at{middle.x, middle.y, (sum.nodes[0].design + sum.nodes[3].design) / 2};
        resize_solid(sum.cut, found.cut, at);
        resize_solid(sum.fill, found.fill, at);
        return true;
    }

private:
    const any_method* formula_;
    const named_method* named_;  ///< Null for the caller's own.
    const grid_layout* cells_;
    lattice lines_;
    surface ground_;
    surface design_;
};

EARTHWORK_INLINE void check_method(const any_method& formula) {
    if (!formula.exact() && !formula.own()) {
        static_cast<void>(find_method(formula.name()));
    }
}

EARTHWORK_INLINE double apply_method(const any_method& formula, const formula_site& site,
                                     std::span<cell_sum> sums, const execution& run) {
    const cell_formula rule(formula, site, sums);
    const std::size_t columns = site.cells.columns - 1;
    constexpr std::size_t block_size = 8192;
    const auto apply_block = [&](std::size_t block) {
        std::size_t whole = 0;
        for (std::size_t i = block * block_size;
             i < (std::min)(sums.size(), (block + 1) * block_size); ++i) {
            whole += rule.apply(sums[i], i % columns, i / columns) ? 1U : 0U;
        }
        return whole;
    };
    std::size_t whole = 0;
    for (const std::size_t count :
         map_blocks(blocks_of(sums.size(), block_size), run, "formula", apply_block)) {
        whole += count;
    }
    if (whole == 0) {
        throw invalid_input(text("no whole cell of ", site.cells.spacing.x,
                                 " fits in the site, so the method ", formula.name(),
                                 " has nothing to work on: use smaller cells"));
    }
    return static_cast<double>(whole) * site.cells.spacing.x * site.cells.spacing.y;
}

}  // namespace earthwork::detail
