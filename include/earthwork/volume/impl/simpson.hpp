#pragma once

#include <earthwork/volume/detail/formulas/simpson_cells.hpp>
#include <earthwork/volume/method/simpson.hpp>

namespace earthwork::detail {

/// Walks east along one row of nodes of a band of panels, loading each height once.
template <class Real>
struct panel_row_walk {
    const double* ground;
    const double* design;
    Real east;

    EARTHWORK_KERNEL panel_row_walk(const grid_band& band, std::size_t row, std::size_t first)
        : ground(band.ground.rows[row]),
          design(band.design.rows[row]),
          east(design[2 * first] - ground[2 * first]) {}

    /// The working heights in the west, middle and east of the panels from `i`.
    EARTHWORK_KERNEL std::array<Real, 3> step_to(std::size_t i) {
        const Real first = heights_from(2 * i + 1);
        const Real second = heights_from(2 * i + 1 + simd::lane_count<Real>);
        const Real before = east;
        east = simd::alternate<1>(first, second);
        return {simd::preceding(before, east), simd::alternate<0>(first, second), east};
    }

    [[nodiscard]] EARTHWORK_KERNEL Real heights_from(std::size_t node) const {
        return simd::load<Real>(design + node) - simd::load<Real>(ground + node);
    }
};

/// Sums a band of panels of 2 by 2 cells.
struct simpson_kernel {
    const grid_band& given;
    const grid_pair& site;
    /// Whether a mixed panel is the sum of its cells. Inside a boundary it is, so that a cell's
    /// share does not depend on which of its neighbours count.
    bool by_cells;

    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL volumes run() const {
        band_sums<Real> sums;
        volumes singly;
        for (const cell_run& run : given.runs) {
            add_run(run.first - given.west, run.end - given.west, sums, singly);
        }
        return singly += sums.times(given.length);
    }

private:
    template <class Real>
    EARTHWORK_KERNEL void add_run(std::size_t first, std::size_t end, band_sums<Real>& sums,
                                  volumes& singly) const {
        using namespace simd;
        const grid_band band = given;
        panel_row_walk<Real> south(band, 0, first);
        panel_row_walk<Real> middle(band, 1, first);
        panel_row_walk<Real> north(band, 2, first);
        for (std::size_t i = first; i < end; i += lane_count<Real>) {
            for (std::size_t k = 0; k < 2 * lane_count<Real>; k += widest) {
                band.ground.ahead[0].fetch(2 * i + k);
                band.ground.ahead[1].fetch(2 * i + k);
                band.design.ahead[0].fetch(2 * i + k);
                band.design.ahead[1].fetch(2 * i + k);
            }
            const biquadratic<Real> panel{south.step_to(i), middle.step_to(i), north.step_to(i)};
            const Real widths = band.widths.at<Real>(i);
            Real mean = panel.mean();
            if (end - i < lane_count<Real>) [[unlikely]] {
                mean = mean + missing_from<Real>(end - i);
            }
            const Real agreement = panel.sign_agreement();
            // The product with 0 is NaN where a height is missing.
            if (all_at_least(agreement, mean * 0.0)) {
                sums.add(mean, widths);
                continue;
            }
            const bool mixed = !all_at_least(where_finite(mean, agreement), Real(0.0));
            const std::size_t stop = (std::min)(i + lane_count<Real>, end);
            if (mixed && by_cells) {
                singly += cells_of(i, stop);
                continue;
            }
            sums.add_known(mean, widths);
            if (mixed) {
                sums.add_overlap(if_less(agreement, mean * 0.0, panel.overlap(), Real(0.0)),
                                 widths);
            }
            if (!all_at_least(mean * 0.0, Real(0.0))) {
                singly += incomplete_panels(i, stop);
            }
        }
    }

    [[nodiscard]] EARTHWORK_OUT_OF_LINE volumes cells_of(std::size_t first, std::size_t end) const {
        const std::size_t south = 2 * given.runs[0].row;
        volumes sum = simpson_run(site, {south, 2 * (given.west + first), 2 * (given.west + end)});
        return sum +=
               simpson_run(site, {south + 1, 2 * (given.west + first), 2 * (given.west + end)});
    }

    /// The whole cells of the panels that lack a height.
    [[nodiscard]] EARTHWORK_OUT_OF_LINE volumes incomplete_panels(std::size_t first,
                                                                  std::size_t end) const {
        volumes sum;
        for (std::size_t i = first; i < end; ++i) {
            if (!std::isfinite(given.design.rows[1][2 * i + 1] - given.ground.rows[1][2 * i + 1])) {
                continue;  // Every cell has the middle node.
            }
            const auto s = panel_row_walk<double>(given, 0, i).step_to(i);
            const auto m = panel_row_walk<double>(given, 1, i).step_to(i);
            const auto n = panel_row_walk<double>(given, 2, i).step_to(i);
            if (std::isfinite(biquadratic<double>{s, m, n}.mean())) {
                continue;
            }
            const point2 size{given.widths.at<double>(i) / 2, given.length / 2};
            for (std::size_t k = 0; k < 2; ++k) {
                sum += bilinear_if_whole({{s[k], s[k + 1], m[k + 1], m[k]}, size});
                sum += bilinear_if_whole({{m[k], m[k + 1], n[k + 1], n[k]}, size});
            }
        }
        return sum;
    }
};

/// Some cells of a tile: in vector registers where they fill a panel, and otherwise one by one.
/// A template, so that only the programs that use it compile the kernel.
template <class Kernel = simpson_kernel>
[[nodiscard]] volumes sum_panels(const grid_pair& site, const cell_window& tile,
                                 std::span<const cell_run> cells, vector_path path, bool by_cells) {
    const std::vector<cell_run> panels =
        panels_among(cells, even_panels(site.columns().cells()), even_panels(site.rows().cells()));
    volumes sum = cells_beside(site, cells, panels);
    if (!panels.empty()) {
        sum += band_reader(site, grid_unit::panel, tile.west / 2, tile.east / 2, path)
                   .sum(panels, [&](const grid_band& band) {
                       return run_on(path, Kernel{band, site, by_cells});
                   });
    }
    return sum;
}

template <std::same_as<method::simpson> Method>
[[nodiscard]] volumes sum_grid(const grid_pair& site, Method /*simpson*/, const grid_run& how) {
    require_even_spacing(site);
    return sweep_cells(site.layout(), how.run,
                       [&](const cell_window& tile, std::span<const cell_run> cells) {
                           return sum_panels(site, tile, cells, how.path, false);
                       });
}

template <std::same_as<method::simpson> Method>
[[nodiscard]] volumes sum_inside(const grid_pair& site, const region& boundary, Method /*simpson*/,
                                 const grid_run& how) {
    require_even_spacing(site);
    return sweep_cells(site.layout(), boundary, how.run,
                       [&](const cell_window& tile, std::span<const cell_run> cells) {
                           return sum_panels(site, tile, cells, how.path, true);
                       });
}

}  // namespace earthwork::detail
