#pragma once

#include <earthwork/volume/cartogram.hpp>
#include <earthwork/volume/detail/cell_layout.hpp>
#include <earthwork/volume/detail/cell_sums.hpp>
#include <earthwork/volume/detail/pieces.hpp>
#include <earthwork/volume/zero_line.hpp>

#include <optional>
#include <utility>
#include <vector>

namespace earthwork {

struct cartogram_options {
    /// The side of a cell. Without one, a round size that gives about sixteen along the site.
    std::optional<double> cell{};
    /// A place that is to be a corner of cells. Without one, the site's south-west corner.
    std::optional<point2> origin{};
    double rotation = 0;  ///< Of the cells, in degrees anticlockwise.
    std::optional<region> boundary{};
    execution run{};
};

namespace detail {

/// The sum of every cell of a layout, row by row, and the zero line.
struct summed_cells {
    std::vector<cell_sum> cells;
    zero_segments zero;
};

[[nodiscard]] inline summed_cells sum_cells(const pieces& site, const grid_layout& layout,
                                            const execution& run) {
    const lattice lines(layout, site.origin());
    const auto sum_block = [&](std::size_t block) {
        touched_cells<cell_sum> touched;
        zero_segments zero;
        site.for_each(block, [&](const piece& whole) {
            zero.add(whole);
            lines.split(whole, [&](const piece& part, std::size_t column, std::size_t row) {
                touched[row * lines.columns.cells + column].add(part, lines, column, row);
            });
        });
        return std::pair(std::move(touched).take(), std::move(zero));
    };
    summed_cells all{std::vector<cell_sum>(lines.columns.cells * lines.rows.cells), {}};
    for (const auto& [touched, zero] :
         map_blocks(site.block_count(), run, "cartogram", sum_block)) {
        for (const auto& [cell, sum] : touched) {
            all.cells[cell] += sum;
        }
        all.zero += zero;
    }
    return all;
}

/// The columns and rows of the cells that hold more of the site than rounding would put there.
[[nodiscard]] inline box covered_cells(const std::vector<cell_sum>& cells, std::size_t columns) {
    double largest = 0;
    for (const cell_sum& sum : cells) {
        largest = (std::max)(largest, sum.area);
    }
    box covered;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const std::size_t row = i / columns;
        if (cells[i].area > 1e-9 * largest) {
            covered.extend(point2{static_cast<double>(i % columns), static_cast<double>(row)});
        }
    }
    return covered;
}

/// Puts one cell's sum into the sheet, with `origin` as the sum's local origin.
inline void enter_cell(cartogram& sheet, std::size_t column, std::size_t row, const cell_sum& sum,
                       point2 origin) {
    const point2 middle =
        0.5 * (sheet.layout.node(column, row) + sheet.layout.node(column + 1, row + 1));
    const auto centre = [&](const solid& soil) {
        return soil.volume > 0 ? soil.centre(origin) : point3{middle.x, middle.y, 0};
    };
    sheet.cells[row * sheet.columns() + column] = {sum.cut.volume, sum.fill.volume, sum.area,
                                                   centre(sum.cut), centre(sum.fill)};
    sheet.total += {.cut = sum.cut.volume, .fill = sum.fill.volume, .area = sum.area};
    for (std::size_t i = 0; i < sum.nodes.size(); ++i) {
        if (!std::isnan(sum.nodes[i].ground)) {
            sheet.nodes[(row + i / 2) * sheet.layout.columns + column + i % 2] = sum.nodes[i];
        }
    }
}

}  // namespace detail

/// The exact cut and fill in each square cell of a site, with their centres of gravity and the zero
/// line. Empty rows and columns round the site are left out.
/// @throws invalid_input for a cell size that is not above zero, or if the surfaces and the
/// boundary have no area in common.
[[nodiscard]] inline cartogram make_cartogram(const surface& ground, const surface& design,
                                              const cartogram_options& options = {}) {
    constexpr const char* apart = "the ground, the design and the boundary have no area in common";
    const detail::pieces site(ground, design, options.boundary);
    if (site.bounds().size().x <= 0 || site.bounds().size().y <= 0) {
        throw invalid_input(apart);
    }
    const grid_layout layout =
        detail::cells_over(site.bounds(), options.cell, options.origin, options.rotation);
    const std::size_t columns = layout.columns - 1;
    detail::summed_cells sums = detail::sum_cells(site, layout, options.run);
    const box covered = detail::covered_cells(sums.cells, columns);
    if (covered.empty()) {
        throw invalid_input(apart);
    }

    const auto west = static_cast<std::size_t>(covered.low.x);
    const auto south = static_cast<std::size_t>(covered.low.y);
    cartogram sheet{.layout = layout};
    sheet.layout.origin = layout.node(west, south);
    sheet.layout.columns = static_cast<std::size_t>(covered.size().x) + 2;
    sheet.layout.rows = static_cast<std::size_t>(covered.size().y) + 2;
    sheet.cells.resize(sheet.columns() * sheet.rows());
    sheet.nodes.assign(sheet.layout.columns * sheet.layout.rows, detail::cell_sum::unknown);
    for (std::size_t row = 0; row < sheet.rows(); ++row) {
        for (std::size_t column = 0; column < sheet.columns(); ++column) {
            detail::enter_cell(sheet, column, row,
                               sums.cells[(south + row) * columns + west + column], site.origin());
        }
    }
    sheet.total.missing_area = site.missing_area(sheet.total.area);
    sheet.zero_line = detail::join_segments(std::move(sums.zero.segments), site.origin());
    return sheet;
}

}  // namespace earthwork
