#pragma once

#include <earthwork/core/detail/numeric/sum.hpp>
#include <earthwork/volume/cartogram.hpp>
#include <earthwork/volume/detail/cartogram/cell_sums.hpp>
#include <earthwork/volume/detail/cartogram/zero_segments.hpp>
#include <earthwork/volume/detail/pieces/tolerances.hpp>

#include <utility>
#include <vector>

namespace earthwork::detail {

/// The sum of every cell of a layout, row by row, and the zero line.
struct summed_cells {
    std::vector<cell_sum> cells;
    zero_segments zero;
};

[[noreturn]] inline void refuse_empty_site() {
    throw invalid_input("the ground, the design and the boundary have no area in common");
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
        if (cells[i].area > negligible_share * largest) {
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
    for (std::size_t i = 0; i < sum.nodes.size(); ++i) {
        if (!std::isnan(sum.nodes[i].ground)) {
            sheet.nodes[(row + i / 2) * sheet.layout.columns + column + i % 2] = sum.nodes[i];
        }
    }
}

/// A plain sum of a million equal areas drifts far enough to pass for missing ground.
template <class Cells, class VolumesOf>
[[nodiscard]] volumes total_of(const Cells& cells, const VolumesOf& volumes_of) {
    volumes total;
    compensated_sum area;
    for (const auto& cell : cells) {
        const volumes own = volumes_of(cell);
        total += own;
        area += own.area;
    }
    total.area = area.value();
    return total;
}

/// The cartogram of the cells that the site covers, but for its missing area.
[[nodiscard]] inline cartogram assemble_cartogram(const grid_layout& layout, summed_cells sums,
                                                  point2 origin) {
    const std::size_t columns = layout.columns - 1;
    const box covered = covered_cells(sums.cells, columns);
    if (covered.empty()) {
        refuse_empty_site();
    }
    const auto west = static_cast<std::size_t>(covered.low.x);
    const auto south = static_cast<std::size_t>(covered.low.y);
    cartogram sheet{.layout = layout};
    sheet.layout.origin = layout.node(west, south);
    sheet.layout.columns = static_cast<std::size_t>(covered.size().x) + 2;
    sheet.layout.rows = static_cast<std::size_t>(covered.size().y) + 2;
    sheet.cells.resize(sheet.columns() * sheet.rows());
    sheet.nodes.assign(sheet.layout.columns * sheet.layout.rows, cell_sum::unknown);
    for (std::size_t row = 0; row < sheet.rows(); ++row) {
        for (std::size_t column = 0; column < sheet.columns(); ++column) {
            enter_cell(sheet, column, row, sums.cells[(south + row) * columns + west + column],
                       origin);
        }
    }
    sheet.total = total_of(sheet.cells, [](const cartogram_cell& cell) {
        return volumes{cell.cut, cell.fill, cell.area};
    });
    sheet.zero_line = join_segments(std::move(sums.zero.segments), origin);
    return sheet;
}

}  // namespace earthwork::detail
