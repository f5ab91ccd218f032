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

/// Sums a band of panels of 2 by 2 cells.
struct simpson_kernel {
    const grid_band& given;

    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL volumes run() const {
        using namespace simd;
        const grid_band band = given;
        band_sums<Real> sums;
        bool incomplete = false;
        for (std::size_t i = 0; i < band.count; i += lane_count<Real>) {
            const biquadratic<Real> panel{row_at<Real>(band, 0, 2 * i),
                                          row_at<Real>(band, 1, 2 * i),
                                          row_at<Real>(band, 2, 2 * i)};
            const Real widths = load<Real>(band.widths + i);
            const Real mean = panel.mean();
            const Real agreement = panel.sign_agreement();
            // The product with 0 is NaN where a height is missing.
            if (all_at_least(agreement, mean * 0.0)) {
                sums.add(depths_of_one_sign(mean), widths);
            } else {
                sums.add_known(mean, panel.depths(mean, agreement), widths);
                incomplete = incomplete || !all_at_least(mean * 0.0, Real(0.0));
            }
        }
        volumes sum = sums.times(band.length);
        return incomplete ? sum += incomplete_panels() : sum;
    }

    template <class Real>
    EARTHWORK_KERNEL static std::array<Real, 3> row_at(const grid_band& band, std::size_t row,
                                                       std::size_t node) {
        using namespace simd;
        constexpr std::size_t n = lane_count<Real>;
        const double* const ground = band.ground[row] + node;
        const double* const design = band.design[row] + node;
        if (row > 0) {
            for (const double* from : {ground, design}) {
                read_ahead(from);
                read_ahead(from + n);
            }
        }
        const Real a = load<Real>(design) - load<Real>(ground);
        const Real b = load<Real>(design + n) - load<Real>(ground + n);
        const Real next_a = load<Real>(design + 1) - load<Real>(ground + 1);
        const Real next_b = load<Real>(design + n + 1) - load<Real>(ground + n + 1);
        return {alternate<0>(a, b), alternate<1>(a, b), alternate<1>(next_a, next_b)};
    }

    /// The whole cells of the panels that lack a height.
    [[nodiscard]] EARTHWORK_OUT_OF_LINE volumes incomplete_panels() const {
        volumes sum;
        for (std::size_t i = 0; i < given.count; ++i) {
            if (!std::isfinite(given.design[1][2 * i + 1] - given.ground[1][2 * i + 1])) {
                continue;  // Every cell has the middle node.
            }
            const auto s = row_at<double>(given, 0, 2 * i);
            const auto m = row_at<double>(given, 1, 2 * i);
            const auto n = row_at<double>(given, 2, 2 * i);
            if (std::isfinite(biquadratic<double>{s, m, n}.mean())) {
                continue;
            }
            const point2 size{given.widths[i] / 2, given.length / 2};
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
    require_even_spacing(columns, "column");
    require_even_spacing(rows, "row");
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
    volumes total = sweep(site, panels, how, sum_band);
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
