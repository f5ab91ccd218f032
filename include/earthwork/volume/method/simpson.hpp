#pragma once

#include <earthwork/volume/detail/simpson_cells.hpp>

namespace earthwork {
namespace method {

/// Simpson's composite rule: the biquadratic surface through each panel of 3 by 3 nodes, counted
/// from the south-west, with the 3/8 rule over the last three cells of an odd count. A panel that
/// the zero line crosses is split on that same surface. Approximate: on smooth ground cut and fill
/// are each of fourth order. At a break in the slope it is of second order and overshoots, so it
/// can find a little cut where no node has any. The whole cells of a panel that lacks a height are
/// taken as `bilinear`. Uneven spacing is refused.
struct simpson {};

}  // namespace method

namespace detail {

/// Walks east along one row of nodes of a band of panels, loading each height once.
template <class Real>
struct panel_row_walk {
    const double* ground;
    const double* design;
    bool fresh;  ///< Not read by the band before.
    Real east;

    EARTHWORK_KERNEL panel_row_walk(const grid_band& band, std::size_t row, std::size_t first = 0)
        : ground(band.ground[row]),
          design(band.design[row]),
          fresh(row > 0),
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
        if (fresh) {
            simd::read_ahead(ground + node);
            simd::read_ahead(design + node);
        }
        return simd::load<Real>(design + node) - simd::load<Real>(ground + node);
    }
};

/// Sums a band of panels of 2 by 2 cells.
struct simpson_kernel {
    const grid_band& given;

    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL volumes run() const {
        using namespace simd;
        const grid_band band = given;
        panel_row_walk<Real> south(band, 0);
        panel_row_walk<Real> middle(band, 1);
        panel_row_walk<Real> north(band, 2);
        band_sums<Real> sums;
        bool incomplete = false;
        for (std::size_t i = 0; i < band.count; i += lane_count<Real>) {
            const biquadratic<Real> panel{south.step_to(i), middle.step_to(i), north.step_to(i)};
            const Real widths = band.widths.at<Real>(i);
            const Real mean = panel.mean();
            const Real agreement = panel.sign_agreement();
            // The product with 0 is NaN where a height is missing.
            if (all_at_least(agreement, mean * 0.0)) {
                sums.add(mean, widths);
                continue;
            }
            sums.add_known(mean, widths);
            incomplete = incomplete || !all_at_least(mean * 0.0, Real(0.0));
            if (!all_at_least(where_finite(mean, agreement), Real(0.0))) {
                sums.add_overlap(if_less(agreement, mean * 0.0, panel.overlap(), Real(0.0)),
                                 widths);
            }
        }
        volumes sum = sums.times(band.length);
        return incomplete ? sum += incomplete_panels() : sum;
    }

    /// The whole cells of the panels that lack a height.
    [[nodiscard]] EARTHWORK_OUT_OF_LINE volumes incomplete_panels() const {
        volumes sum;
        for (std::size_t i = 0; i < given.count; ++i) {
            if (!std::isfinite(given.design[1][2 * i + 1] - given.ground[1][2 * i + 1])) {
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

template <std::same_as<method::simpson> Method>
[[nodiscard]] volumes sum_grid(const grid_pair& site, Method /*simpson*/, const grid_run& how) {
    const grid_axis columns = site.columns();
    const grid_axis rows = site.rows();
    require_even_spacing(site);
    const auto width = [&](std::size_t i) {
        return columns.cell_size(2 * i) + columns.cell_size(2 * i + 1);
    };
    const auto length = [&](std::size_t i) {
        return rows.cell_size(2 * i) + rows.cell_size(2 * i + 1);
    };
    const auto sum_band = [&](const grid_band& band) {
        return run_on(how.path, simpson_kernel{band});
    };
    const grid_units panels{3, even_panels(columns.cells()), even_panels(rows.cells()), width,
                            length};
    volumes total = sweep_grid(site, panels, how, sum_band);
    // The strips along the east and north edges, where a count of cells is odd.
    for (std::size_t row = 0; row < rows.cells(); ++row) {
        volumes strip;
        const std::size_t first = row < 2 * panels.rows ? 2 * panels.columns : 0;
        for (std::size_t column = first; column < columns.cells(); ++column) {
            strip += simpson_cell(site, column, row);
        }
        total += strip;
    }
    return measured_against(total, site.layout().area());
}

}  // namespace detail
}  // namespace earthwork
