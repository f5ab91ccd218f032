#pragma once

#include <earthwork/volume/detail/formulas/biquadratic.hpp>
#include <earthwork/volume/detail/grid/cell_loop.hpp>
#include <earthwork/volume/detail/pieces/tolerances.hpp>
#include <earthwork/volume/method/bilinear.hpp>

namespace earthwork::detail {

/// How many panels of two cells an axis starts with. An odd count of cells ends in one of three,
/// or is a single cell.
[[nodiscard]] constexpr std::size_t even_panels(std::size_t cells) {
    return cells % 2 == 0 || cells == 1 ? cells / 2 : (cells - 3) / 2;
}

/// Along one axis: the nodes of the panel that holds a cell, and their weights in its middle.
struct panel_stencil {
    std::size_t first;
    std::size_t count;
    std::array<double, 4> weights;

    [[nodiscard]] static panel_stencil of(std::size_t cell, std::size_t cells) {
        const std::size_t regular = 2 * even_panels(cells);
        if (cell < regular) {
            return cell % 2 == 0 ? panel_stencil{cell, 3, {0.375, 0.75, -0.125}}
                                 : panel_stencil{cell - 1, 3, {-0.125, 0.75, 0.375}};
        }
        if (cells == 1) {
            return {0, 2, {0.5, 0.5}};
        }
        constexpr std::array<std::array<double, 4>, 3> cubic{{{0.3125, 0.9375, -0.3125, 0.0625},
                                                              {-0.0625, 0.5625, 0.5625, -0.0625},
                                                              {0.0625, -0.3125, 0.9375, 0.3125}}};
        return {regular, 4, cubic[cell - regular]};
    }

    /// The heights at the start, middle and end of `cell`, from those at the panel's nodes.
    [[nodiscard]] std::array<double, 3> over(std::size_t cell,
                                             const std::array<double, 4>& heights) const {
        double middle = 0;
        for (std::size_t i = 0; i < count; ++i) {
            middle += weights[i] * heights[i];
        }
        return {heights[cell - first], middle, heights[cell - first + 1]};
    }
};

/// What Simpson's rule falls back on in a panel that lacks a height.
[[nodiscard]] inline volumes bilinear_if_whole(const method::cell& one) {
    return std::isfinite(one.mean()) ? method::bilinear{}(one) : volumes{};
}

/// One cell's share of the surface through the nodes of its panel. A cubic is stood in for by the
/// parabola through its ends and middle in the cell, which has the same net.
[[nodiscard]] inline volumes simpson_cell(const grid_pair& site, std::size_t column,
                                          std::size_t row) {
    const auto across = panel_stencil::of(column, site.columns().cells());
    const auto up = panel_stencil::of(row, site.rows().cells());
    std::array<std::array<double, 4>, 3> lines{};
    for (std::size_t j = 0; j < up.count; ++j) {
        std::array<double, 4> heights{};
        for (std::size_t i = 0; i < across.count; ++i) {
            heights[i] = site.working_height(across.first + i, up.first + j);
        }
        const auto [west, middle, east] = across.over(column, heights);
        lines[0][j] = west;
        lines[1][j] = middle;
        lines[2][j] = east;
    }
    const auto [sw, w, nw] = up.over(row, lines[0]);
    const auto [s, c, n] = up.over(row, lines[1]);
    const auto [se, e, ne] = up.over(row, lines[2]);
    const biquadratic<double> patch{{sw, s, se}, {w, c, e}, {nw, n, ne}};
    const double mean = patch.mean();
    if (!std::isfinite(mean)) {
        return bilinear_if_whole(cell_of(site, column, row));
    }
    const double overlap = patch.sign_agreement() < 0 ? (std::max)(0.0, patch.overlap()) : 0;
    return volumes_from(mean, overlap,
                        site.columns().cell_size(column) * site.rows().cell_size(row));
}

[[nodiscard]] inline volumes simpson_run(const grid_pair& site, const cell_run& cells) {
    volumes sum;
    for (std::size_t column = cells.first; column < cells.end; ++column) {
        sum += simpson_cell(site, column, cells.row);
    }
    return sum;
}

/// The runs of panels of 2 by 2 that have all four cells in `cells`, on a grid that has `columns`
/// by `rows` such panels.
[[nodiscard]] inline std::vector<cell_run> panels_among(std::span<const cell_run> cells,
                                                        std::size_t columns, std::size_t rows) {
    std::vector<cell_run> panels;
    while (!cells.empty()) {
        std::span<const cell_run> south = take_row(cells);
        const std::size_t row = south[0].row;
        if (row % 2 != 0 || row / 2 >= rows || cells.empty() || cells[0].row != row + 1) {
            continue;
        }
        std::span<const cell_run> north = take_row(cells);
        while (!south.empty() && !north.empty()) {
            const std::size_t first = ((std::max)(south[0].first, north[0].first) + 1) / 2;
            const std::size_t end = (std::min)((std::min)(south[0].end, north[0].end) / 2, columns);
            if (first < end) {
                panels.push_back({row / 2, first, end});
            }
            std::span<const cell_run>& ended = south[0].end < north[0].end ? south : north;
            ended = ended.subspan(1);
        }
    }
    return panels;
}

/// The shares of those of `cells` that are in none of `panels`, which are `panels_among` them.
[[nodiscard]] inline volumes cells_beside(const grid_pair& site, std::span<const cell_run> cells,
                                          std::span<const cell_run> panels) {
    volumes sum;
    while (!cells.empty()) {
        const std::size_t row = cells[0].row;
        while (!panels.empty() && panels[0].row < row / 2) {
            panels = panels.subspan(1);
        }
        auto next = panels.begin();
        for (const cell_run& run : take_row(cells)) {
            std::size_t first = run.first;
            for (; next != panels.end() && next->row == row / 2 && 2 * next->end <= run.end;
                 ++next) {
                sum += simpson_run(site, {row, first, 2 * next->first});
                first = 2 * next->end;
            }
            sum += simpson_run(site, {row, first, run.end});
        }
    }
    return sum;
}

/// The first cell along an axis whose size is not that of the first one, if there is any.
[[nodiscard]] inline std::optional<std::size_t> first_uneven_cell(const grid_axis& axis) {
    for (std::size_t i = 1; i + 1 < axis.offsets.size(); ++i) {
        constexpr double offset_rounding = 1e-15;
        const double rounding =
            offset_rounding * (std::abs(axis.offsets[0]) + std::abs(axis.offsets[i + 1]));
        if (std::abs(axis.cell_size(i) - axis.cell_size(0)) >
            negligible_share * axis.cell_size(0) + rounding) {
            return i;
        }
    }
    return std::nullopt;
}

/// @throws invalid_input if the spacing is uneven.
inline void require_even_spacing(const grid_pair& site) {
    for (const auto& [axis, name] :
         {std::pair(site.columns(), "columns"), std::pair(site.rows(), "rows")}) {
        if (const auto i = first_uneven_cell(axis)) {
            throw invalid_input(text("Simpson's rule needs even spacing, but ", name,
                                     " 0 and 1 are ", axis.cell_size(0), " apart and ", name, ' ',
                                     *i, " and ", *i + 1, " are ", axis.cell_size(*i), " apart"),
                                {.elements = {*i}});
        }
    }
}

}  // namespace earthwork::detail
