#pragma once

#include <earthwork/volume/detail/grid_sweep.hpp>
#include <earthwork/volume/method/cell.hpp>

namespace earthwork::detail {

/// The working heights of one cell in each lane.
template <class Real>
struct cell_lanes {
    Real sw;
    Real se;
    Real ne;
    Real nw;
    Real twice_centre;

    [[nodiscard]] EARTHWORK_KERNEL Real sum() const { return (sw + ne) + (se + nw); }
};

/// Specialised for a method whose mixed cells also run in vector registers, with
/// - `mean(cell)`: the mean working height;
/// - `signs(cell)`: with its sign bit clear only where the cell is all fill;
/// - `overlap(cell, mean)`: as `volumes_from` takes it, for any cell; NaN for a missing one.
template <class Method>
struct lane_formula {
    template <class Real>
    EARTHWORK_KERNEL static Real mean(const cell_lanes<Real>& cell) {
        return cell.sum() * 0.25;
    }

    template <class Real>
    EARTHWORK_KERNEL static Real signs(const cell_lanes<Real>& cell) {
        return simd::bit_or(cell.sw, cell.se, cell.ne, cell.nw);
    }
};

template <class Method>
concept has_lane_formula =
    requires(const cell_lanes<double>& cell) { lane_formula<Method>::overlap(cell, 0.0); };

template <class Method>
concept has_one_sign_rule = has_lane_formula<Method> || Method::mean_if_one_sign;

/// One cell by the formula that the vector loop uses.
template <has_lane_formula Method>
[[nodiscard]] volumes volumes_by(const method::cell& cell) {
    const auto& [sw, se, ne, nw] = cell.corners;
    const cell_lanes<double> one{sw, se, ne, nw, 2 * cell.centre};
    const double mean = lane_formula<Method>::mean(one);
    return volumes_from(mean, (std::max)(lane_formula<Method>::overlap(one, mean), 0.0),
                        cell.area());
}

/// One surface's cells from `i`, with its own heights in place of working heights. The diagonals
/// follow the rule of `grid_view::diagonal_of`.
template <class Real>
[[nodiscard]] EARTHWORK_KERNEL cell_lanes<Real> heights_at(const band_surface& band,
                                                           std::size_t i) {
    using namespace simd;
    const Real sw = load<Real>(band.rows[0] + i);
    const Real se = load<Real>(band.rows[0] + i + 1);
    const Real ne = load<Real>(band.rows[1] + i + 1);
    const Real nw = load<Real>(band.rows[1] + i);
    // Squaring keeps distinct doubles distinct, and leaves the adders free.
    const Real falling = se - nw;
    const Real rising = ne - sw;
    return {
        sw, se, ne, nw,
        if_less(falling * falling, rising * rising + band.diagonals.at<Real>(i), se + nw, sw + ne)};
}

/// The cells from `i`, with `over` as the design.
template <class Real>
[[nodiscard]] EARTHWORK_KERNEL cell_lanes<Real> cells_at(const band_surface& under,
                                                         const band_surface& over, std::size_t i) {
    under.ahead[0].fetch(i);
    over.ahead[0].fetch(i);
    const cell_lanes<Real> low = heights_at<Real>(under, i);
    const cell_lanes<Real> high = heights_at<Real>(over, i);
    return {high.sw - low.sw, high.se - low.se, high.ne - low.ne, high.nw - low.nw,
            high.twice_centre - low.twice_centre};
}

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
            std::size_t stretch = lanes;
            for (std::size_t i = run.first - band.west; i < end;) {
                const std::size_t start = i;
                i = add_one_sign(past_missing<Real>(i, end), end, sums);
                stretch = i > start ? lanes : (std::min)(2 * stretch, longest_stretch * lanes);
                const std::size_t stop = (std::min)(i + stretch, end);
                if constexpr (has_lane_formula<Method>) {
                    add_any(i, stop, sums);
                } else if (i < stop) {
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

    /// Adds whole vectors of cells while they have the sign of the first, and returns where it
    /// stopped. With the surfaces swapped in cut, one test of the sign bits serves for both.
    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL std::size_t add_one_sign(std::size_t i, std::size_t end,
                                                            band_sums<Real>& sums) const {
        using namespace simd;
        const bool cut = band.design.rows[1][i] < band.ground.rows[1][i];
        const band_surface under = cut ? band.design : band.ground;
        const band_surface over = cut ? band.ground : band.design;
        const row_values widths = band.widths;
        const Real finite = (std::numeric_limits<double>::max)();
        Real volume = 0.0;
        Real width = 0.0;
        for (; i + lane_count<Real> <= end; i += lane_count<Real>) {
            const cell_lanes<Real> cell = cells_at<Real>(under, over, i);
            const Real mean = lane_formula<Method>::mean(cell);
            if (!all_at_least(turned_by(finite, lane_formula<Method>::signs(cell)),
                              magnitude(mean))) {
                break;
            }
            volume = volume + mean * widths.at<Real>(i);
            width = width + widths.at<Real>(i);
        }
        sums.cut = sums.cut + (cut ? volume : Real(0.0));
        sums.fill = sums.fill + (cut ? Real(0.0) : volume);
        sums.width = sums.width + width;
        return i;
    }

    /// In two loops: short chains of arithmetic overlap from one vector to the next, where one long
    /// chain would not.
    template <class Real>
    EARTHWORK_KERNEL void add_any(std::size_t first, std::size_t end, band_sums<Real>& sums) const {
        using namespace simd;
        struct alignas(sizeof(Real)) waiting {
            cell_lanes<Real> cell;
            Real mean;
        };
        std::array<waiting, longest_stretch> queue;
        waiting* next = queue.data();
        for (std::size_t i = first; i < end; i += lane_count<Real>) {
            cell_lanes<Real> cell = cells_at<Real>(band.ground, band.design, i);
            if (end - i < lane_count<Real>) [[unlikely]] {
                cell.sw = cell.sw + missing_from<Real>(end - i);
            }
            const Real mean = lane_formula<Method>::mean(cell);
            sums.add_known(mean, band.widths.at<Real>(i));
            *next++ = {cell, mean};
        }
        next = queue.data();
        for (std::size_t i = first; i < end; i += lane_count<Real>, ++next) {
            sums.add_overlap(lane_formula<Method>::overlap(next->cell, next->mean),
                             band.widths.at<Real>(i));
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

/// The whole cells of the boundary, or else of the grid, by a formula for one cell.
template <cell_method Method>
[[nodiscard]] volumes sum_whole_cells(const grid_pair& site, const Method& formula,
                                      const grid_run& how) {
    return sweep_whole_cells(site.layout(), how,
                             [&](const cell_window& tile, std::span<const cell_run> runs) {
                                 return cell_summer(site, formula, tile, how.path)(runs);
                             });
}

/// The site by a method. Those that are more than a formula for whole cells overload it.
template <cell_method Method>
[[nodiscard]] volumes sum_grid(const grid_pair& site, const Method& formula, const grid_run& how) {
    return sum_whole_cells(site, formula, how);
}

/// One cell of the grid. Its `mean()` is NaN if it is missing.
[[nodiscard]] inline method::cell cell_of(const grid_pair& site, std::size_t column,
                                          std::size_t row) {
    const std::array<double, 5> low = site.ground.cell(column, row);
    const std::array<double, 5> high = site.design.cell(column, row);
    return {{high[0] - low[0], high[1] - low[1], high[2] - low[2], high[3] - low[3]},
            {site.columns().cell_size(column), site.rows().cell_size(row)},
            high[4] - low[4]};
}

}  // namespace earthwork::detail
