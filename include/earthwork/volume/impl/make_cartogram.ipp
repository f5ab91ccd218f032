#pragma once

#include <earthwork/volume/detail/cartogram/assemble_cartogram.hpp>
#include <earthwork/volume/detail/cartogram/cell_formula.hpp>
#include <earthwork/volume/detail/cartogram/cell_layout.hpp>
#include <earthwork/volume/detail/cartogram/cell_sums.hpp>
#include <earthwork/volume/detail/tracts/site_parts.hpp>
#include <earthwork/volume/make_cartogram.hpp>
#include <earthwork/volume/zero_line.hpp>

#include <utility>
#include <vector>

namespace earthwork {
namespace detail {

[[nodiscard]] inline summed_cells sum_cells(const pieces& site, const grid_layout& layout,
                                            const cartogram_options& options) {
    const lattice lines(layout, site.origin());
    const site_parts parts(site, {.detail = tract_detail::centres, .cells = layout}, options.run);
    const auto sum_block = [&](std::size_t block) {
        touched_cells<cell_sum> touched;
        zero_segments zero;
        parts.for_each(block, [&](const auto& whole) {
            if (options.zero_line) {
                zero.add(whole);
            }
            split_by_cells(
                lines, whole, [&](const auto& part, std::size_t column, std::size_t row) {
                    touched[row * lines.columns.cells + column].add(part, lines, column, row);
                });
        });
        return std::pair(std::move(touched).take(), std::move(zero));
    };
    summed_cells all{std::vector<cell_sum>(lines.columns.cells * lines.rows.cells), {}};
    for (const auto& [touched, zero] : parts.map("cartogram", sum_block)) {
        for (const auto& [cell, sum] : touched) {
            all.cells[cell] += sum;
        }
        all.zero += zero;
    }
    return all;
}

}  // namespace detail

EARTHWORK_INLINE cartogram make_cartogram(const surface& ground, const surface& design,
                                          const cartogram_options& options) {
    detail::check_method(options.method);
    const detail::pieces site(ground, design, options.boundary);
    if (site.bounds().size().x <= 0 || site.bounds().size().y <= 0) {
        detail::refuse_empty_site();
    }
    const grid_layout layout = detail::cells_over(site, options.cell, options.origin,
                                                  options.rotation, detail::cartogram_cell_cost);
    detail::summed_cells sums = detail::sum_cells(site, layout, options);
    const double by_method =
        options.method.exact()
            ? 0
            : detail::apply_method(options.method, {ground, design, layout, site.origin()},
                                   sums.cells, options.run);
    cartogram sheet = detail::assemble_cartogram(layout, std::move(sums), site.origin());
    sheet.method = options.method.name();
    sheet.method_area = by_method;
    sheet.total.missing_area = site.missing_area(sheet.total.area);
    return sheet;
}

}  // namespace earthwork
