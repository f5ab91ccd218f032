#pragma once

#include <earthwork/volume/detail/grid_sweep.hpp>

namespace earthwork {
namespace method {

/// Each height as a flat prism over its own pixel, as raster GIS tools count. A pixel reaches half
/// way to the next node, and as far outside the grid as inside, so this covers half a cell more on
/// every side than the other methods. A missing height loses its own pixel only.
/// Approximate: against the area between the outer nodes, that rim is an error of first order.
struct pixels {};

}  // namespace method

namespace detail {

struct pixel_kernel {
    const grid_band& given;

    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL volumes run() const {
        using namespace simd;
        const grid_band band = given;
        band_sums<Real> sums;
        for (std::size_t i = 0; i < band.count; i += lane_count<Real>) {
            read_ahead(band.ground[0] + i);
            read_ahead(band.design[0] + i);
            const Real r = load<Real>(band.design[0] + i) - load<Real>(band.ground[0] + i);
            sums.add_known(r, band.widths.at<Real>(i));
        }
        return sums.times(band.length);
    }
};

[[nodiscard]] inline double pixel_size(const grid_axis& axis, std::size_t node) {
    return (axis.cell_size(node == 0 ? 0 : node - 1) +
            axis.cell_size((std::min)(node, axis.cells() - 1))) /
           2;
}

template <std::same_as<method::pixels> Method>
[[nodiscard]] volumes sum_grid(const grid_pair& site, Method /*pixels*/, const grid_run& how) {
    const grid_axis columns = site.columns();
    const grid_axis rows = site.rows();
    const auto width = [&](std::size_t column) { return pixel_size(columns, column); };
    const auto length = [&](std::size_t row) { return pixel_size(rows, row); };
    const auto sum_band = [&](const grid_band& band) {
        return run_on(how.path, pixel_kernel{band});
    };
    const grid_layout& layout = site.layout();
    const double all_widths = layout.column_offset(columns.cells()) - layout.column_offset(0) +
                              (width(0) + width(columns.cells())) / 2;
    const double all_lengths = layout.row_offset(rows.cells()) - layout.row_offset(0) +
                               (length(0) + length(rows.cells())) / 2;
    return measured_against(
        sweep_grid(site, {1, columns.nodes, rows.nodes, width, length}, how, sum_band),
        all_widths * all_lengths);
}

}  // namespace detail
}  // namespace earthwork
