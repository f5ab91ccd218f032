#pragma once

#include <earthwork/core/detail/numeric/sum.hpp>
#include <earthwork/volume/detail/boundary/pixel_runs.hpp>
#include <earthwork/volume/detail/grid/grid_sweep.hpp>
#include <earthwork/volume/method/pixels.hpp>

namespace earthwork::detail {

struct pixel_kernel {
    const grid_band& given;

    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL volumes run() const {
        using namespace simd;
        const grid_band band = given;
        band_sums<Real> sums;
        for (const cell_run& run : band.runs) {
            const std::size_t end = run.end - band.west;
            for (std::size_t i = run.first - band.west; i < end; i += lane_count<Real>) {
                band.ground.ahead[0].fetch(i);
                band.design.ahead[0].fetch(i);
                Real r = load<Real>(band.design.rows[0] + i) - load<Real>(band.ground.rows[0] + i);
                if (end - i < lane_count<Real>) [[unlikely]] {
                    r = r + missing_from<Real>(end - i);
                }
                sums.add_known(r, band.widths.at<Real>(i));
            }
        }
        return sums.times(band.length);
    }
};

/// The length that the pixels from `first` up to `end` cover along an axis.
[[nodiscard]] inline double pixels_length(const grid_axis& axis, std::size_t first,
                                          std::size_t end) {
    if (axis.offsets.empty()) {
        return static_cast<double>(end - first) * axis.spacing;
    }
    const double before = axis.cell_size(first == 0 ? 0 : first - 1);
    const double after = axis.cell_size((std::min)(end, axis.cells()) - 1);
    return axis.offsets[end - 1] - axis.offsets[first] + (before + after) / 2;
}

/// A template, so that only the programs that use it compile the kernel.
template <class Kernel = pixel_kernel>
[[nodiscard]] volumes sum_pixels(const grid_pair& site, const cell_window& tile,
                                 std::span<const cell_run> runs, vector_path path) {
    return band_reader(site, grid_unit::pixel, tile.west, tile.east, path)
        .sum(runs, [&](const grid_band& band) { return run_on(path, Kernel{band}); });
}

/// What all the pixels cover, along the grid's own axes.
[[nodiscard]] inline box pixel_extent(const grid_pair& site) {
    const grid_axis columns = site.columns();
    const grid_axis rows = site.rows();
    const point2 corner{site.layout().column_offset(0) - columns.cell_size(0) / 2,
                        site.layout().row_offset(0) - rows.cell_size(0) / 2};
    return {corner, corner + point2{pixels_length(columns, 0, columns.nodes),
                                    pixels_length(rows, 0, rows.nodes)}};
}

template <std::same_as<method::pixels> Method>
[[nodiscard]] volumes sum_grid(const grid_pair& site, Method /*pixels*/, const grid_run& how) {
    const auto sum_tile = [&](const cell_window& tile) {
        return sum_pixels(site, tile, runs_filling(tile), how.path);
    };
    const point2 size = pixel_extent(site).size();
    return measured_against(
        sum_tiles({0, 0, site.layout().columns, site.layout().rows}, how.run, sum_tile),
        size.x * size.y);
}

/// What is missing is the pixels that lack a height, and the boundary's part off the grid. Its own
/// area is no measure for them, since the pixels inside cover a little more or less.
template <std::same_as<method::pixels> Method>
[[nodiscard]] volumes sum_inside(const grid_pair& site, const region& boundary, Method /*pixels*/,
                                 const grid_run& how) {
    const grid_boundary outline(boundary, site.layout());
    const auto sum_tile = [&](const cell_window& tile) {
        const std::vector<cell_run> runs = pixels_inside(outline, tile);
        compensated_sum asked;
        for (const cell_run& run : runs) {
            asked += pixels_length(site.columns(), run.first, run.end) *
                     size_of(grid_unit::pixel, site.rows(), run.row);
        }
        return measured_against(sum_pixels(site, tile, runs, how.path), asked.value());
    };
    const cell_window& cells = outline.window();
    volumes total =
        sum_tiles({cells.west, cells.south, cells.east + 1, cells.north + 1}, how.run, sum_tile);
    total.missing_area +=
        area_lacking(boundary.area(), area_within(boundary, site.layout(), pixel_extent(site)));
    return total;
}

}  // namespace earthwork::detail
