#pragma once

#include <earthwork/core/point.hpp>
#include <earthwork/terrain/grid_layout.hpp>
#include <earthwork/volume/volumes.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace earthwork {

/// The earthwork of one cell: exact, unless the cartogram names a method.
struct cartogram_cell {
    double cut = 0;
    double fill = 0;
    double area = 0;       ///< Of the part of the cell that the site covers.
    point3 cut_centre{};   ///< Centre of gravity; the middle of the cell if there is no cut.
    point3 fill_centre{};  ///< The same for the fill.
};

/// The heights at a corner of the cells. Both are NaN off the site.
struct cartogram_node {
    double ground = 0;
    double design = 0;

    [[nodiscard]] constexpr double working_height() const { return design - ground; }
};

/// A site's earthwork, cell by cell, from `make_cartogram`.
struct cartogram {
    grid_layout layout{};
    std::vector<cartogram_cell> cells{};  ///< Row by row from the south-west.
    std::vector<cartogram_node> nodes{};  ///< Row by row from the south-west.
    std::vector<polyline> zero_line{};    ///< Each runs with the cut on its left.
    volumes total{};
    std::string method{};    ///< The formula of the whole cells. Empty if all are exact.
    double method_area = 0;  ///< Of the cells that the formula gave. The rest are exact.

    [[nodiscard]] std::size_t columns() const { return layout.columns - 1; }  ///< Of cells.
    [[nodiscard]] std::size_t rows() const { return layout.rows - 1; }        ///< Of cells.

    [[nodiscard]] const cartogram_cell& cell(std::size_t column, std::size_t row) const {
        return cells[row * columns() + column];
    }

    [[nodiscard]] const cartogram_node& node(std::size_t column, std::size_t row) const {
        return nodes[row * layout.columns + column];
    }
};

}  // namespace earthwork
