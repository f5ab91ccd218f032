#pragma once

#include <earthwork/volume/detail/grid/grid_sweep.hpp>
#include <earthwork/volume/detail/grid/one_sign_loop.hpp>

namespace earthwork::detail {

/// Sums a band of cells by any method. Most ground is all cut or all fill for long stretches, which
/// a short loop sums until it meets a cell that is not. The full formula takes over from there, for
/// a stretch that doubles each time that the short loop gets nowhere.
template <cell_method Method>
struct cell_kernel {
    const grid_band& band;
    const Method& formula;

    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL volumes run() const {
        constexpr std::size_t lanes = simd::lane_count<Real>;
        band_sums<Real> sums;
        volumes singly;
        for (const cell_run& run : band.runs) {
            const std::size_t end = run.end - band.west;
            std::size_t stretch = simd::widest;
            for (std::size_t i = run.first - band.west; i < end;) {
                const std::size_t start = i;
                i = add_one_sign(past_missing<Real>(i, end), end, sums);
                if (i == end) {
                    break;
                }
                stretch =
                    i > start ? simd::widest : (std::min)(2 * stretch, longest_stretch * lanes);
                const std::size_t stop = (std::min)(i + stretch, end);
                if constexpr (has_lane_formula<Method>) {
                    add_any(i, stop, sums);
                } else {
                    singly += one_by_one(i, stop);
                }
                i = stop;
            }
        }
        return singly += sums.times(band.length);
    }

    [[nodiscard]] EARTHWORK_OUT_OF_LINE volumes one_by_one(std::size_t first,
                                                           std::size_t end) const {
        volumes sum;
        for (std::size_t i = first; i < end; ++i) {
            band.ground.ahead[0].fetch(i);
            band.design.ahead[0].fetch(i);
            const cell_lanes<double> r = cells_at<double>(band.ground, band.design, i);
            if (!std::isfinite(r.sum())) {
                continue;
            }
            const method::cell cell{{r.sw, r.se, r.ne, r.nw},
                                    {band.widths.at<double>(i), band.length},
                                    r.twice_centre / 2};
            if (has_one_sign_rule<Method> && !cell.mixed()) {
                sum += volumes_from(cell.mean(), 0, cell.area());
            } else {
                const volumes part = formula(cell);
                sum += {part.cut, part.fill, cell.area()};
            }
        }
        return sum;
    }

private:
    static constexpr std::size_t longest_stretch = 32;  ///< In vectors.

    /// Skips the vectors in which every cell lacks its north-west height.
    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL std::size_t past_missing(std::size_t i, std::size_t end) const {
        using namespace simd;
        for (; i + lane_count<Real> <= end; i += lane_count<Real>) {
            const Real r =
                load<Real>(band.design.rows[1] + i) - load<Real>(band.ground.rows[1] + i);
            if (!all_at_least(where_finite(r, Real(-1.0)), Real(0.0))) {
                break;
            }
            band.ground.ahead[0].fetch(i);
            band.design.ahead[0].fetch(i);
        }
        return i;
    }

    /// Adds cells while they have the sign of the first, and returns where it
    /// stopped. With the surfaces swapped in cut, one test of the sign bits serves for both.
    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL std::size_t add_one_sign(std::size_t i, std::size_t end,
                                                            band_sums<Real>& sums) const {
        const bool cut = band.design.rows[1][i] < band.ground.rows[1][i];
        const band_surface under = cut ? band.design : band.ground;
        const band_surface over = cut ? band.ground : band.design;
        const row_values widths = band.widths;
        const bool uniform = widths.each == nullptr && under.diagonals.each == nullptr &&
                             over.diagonals.each == nullptr;
        one_sign_sum<Real> sum{i, 0.0, 0.0};
        if (uniform) {
            sum =
                sum_evenly_while_above<Real, lane_formula<Method>>(under, over, widths.all, i, end);
        }
        if (!uniform || end - sum.end < simd::widest) {
            add_while_above<Real, lane_formula<Method>>(under, over, widths, end, sum);
        }
        sums.cut = sums.cut + (cut ? sum.volume : Real(0.0));
        sums.fill = sums.fill + (cut ? Real(0.0) : sum.volume);
        sums.width = sums.width + sum.width;
        return sum.end;
    }

    /// In three loops: short chains of arithmetic overlap from one vector to the next, where one
    /// long chain would not, and the formula has all the registers to itself.
    template <class Real>
    EARTHWORK_KERNEL void add_any(std::size_t first, std::size_t end, band_sums<Real>& sums) const {
        using namespace simd;
        struct alignas(sizeof(Real)) waiting {
            cell_lanes<Real> cell;
            Real mean;
            late_quotient<Real> overlap;
        };
        std::array<waiting, longest_stretch> queue;
        const std::span used(queue.data(), blocks_of(end - first, lane_count<Real>));
        const band_surface ground = band.ground;
        const band_surface design = band.design;
        const row_values widths = band.widths;
        std::size_t i = first;
        for (waiting& next : used) {
            ground.ahead[0].fetch(i);
            design.ahead[0].fetch(i);
            const cell_lanes<Real> cell = cells_at<Real>(ground, design, i);
            next.cell = cell;
            next.mean = lane_formula<Method>::mean(cell);
            i += lane_count<Real>;
        }
        if (i > end) {
            const Real beyond = missing_from<Real>(end + lane_count<Real> - i);
            used.back().cell.sw = used.back().cell.sw + beyond;
            used.back().mean = used.back().mean + beyond;
        }
        for (waiting& next : used) {
            next.overlap = lane_formula<Method>::overlap(next.cell, next.mean);
        }
        i = first;
        for (const waiting& next : used) {
            sums.add_known(next.mean, widths.at<Real>(i));
            sums.add_overlap(next.overlap.value(), widths.at<Real>(i));
            i += lane_count<Real>;
        }
    }
};

/// Sums runs of the cells of one tile by a formula.
template <cell_method Method>
class cell_summer {
public:
    /// The site and the formula must outlive it.
    cell_summer(const grid_pair& site, const Method& formula, const cell_window& tile,
                vector_path path)
        : formula_(&formula),
          path_(path),
          bands_(site, grid_unit::cell, tile.west, tile.east, path) {}

    [[nodiscard]] volumes operator()(std::span<const cell_run> runs) {
        return bands_.sum(runs, [&](const grid_band& band) {
            const cell_kernel<Method> kernel{band, *formula_};
            if constexpr (has_one_sign_rule<Method>) {
                return run_on(path_, kernel);
            } else {
                volumes sum;
                for (const cell_run& run : band.runs) {
                    sum += kernel.one_by_one(run.first - band.west, run.end - band.west);
                }
                return sum;
            }
        });
    }

private:
    const Method* formula_;
    vector_path path_;
    band_reader bands_;
};

/// The whole grid by a formula for one cell.
template <cell_method Method>
[[nodiscard]] volumes sum_grid(const grid_pair& site, const Method& formula, const grid_run& how) {
    return sweep_cells(site.layout(), how.run,
                       [&](const cell_window& tile, std::span<const cell_run> runs) {
                           return cell_summer(site, formula, tile, how.path)(runs);
                       });
}

/// The cells that are wholly inside a boundary.
template <cell_method Method>
[[nodiscard]] volumes sum_whole_cells(const grid_pair& site, const region& boundary,
                                      const Method& formula, const grid_run& how) {
    return sweep_cells(site.layout(), boundary, how.run,
                       [&](const cell_window& tile, std::span<const cell_run> runs) {
                           return cell_summer(site, formula, tile, how.path)(runs);
                       });
}

/// What a method counts inside a boundary. Those that count more than whole cells overload it.
template <cell_method Method>
[[nodiscard]] volumes sum_inside(const grid_pair& site, const region& boundary,
                                 const Method& formula, const grid_run& how) {
    return sum_whole_cells(site, boundary, formula, how);
}

}  // namespace earthwork::detail
