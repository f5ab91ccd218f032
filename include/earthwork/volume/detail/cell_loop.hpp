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
/// - `agreement(cell)`: 1 only where the mean says all, and -1 elsewhere;
/// - `overlap(cell, mean)`: as `volumes_from` takes it, for any cell; NaN for a missing one.
template <class Method>
struct lane_formula {
    template <class Real>
    EARTHWORK_KERNEL static Real mean(const cell_lanes<Real>& cell) {
        return cell.sum() * 0.25;
    }

    template <class Real>
    EARTHWORK_KERNEL static Real agreement(const cell_lanes<Real>& cell) {
        return simd::same_signs(cell.sw, cell.se, cell.ne, cell.nw);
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

/// Walks east along a row of one surface's cells. Each height is loaded once and then shifted
/// along: loading it again as a west corner would halve the rate at which memory delivers.
template <class Real>
struct corner_walk {
    const double* south;
    const double* north;
    row_values biases;
    Real se;
    Real ne;
    Real sw = 0.0;
    Real nw = 0.0;

    EARTHWORK_KERNEL corner_walk(const band_rows& rows, const row_values& diagonals,
                                 std::size_t first)
        : south(rows[0]), north(rows[1]), biases(diagonals), se(south[first]), ne(north[first]) {}

    /// Moves on to the cells from `i`, and returns twice the heights in their middles, by the rule
    /// of `grid_view::diagonal_of`.
    EARTHWORK_KERNEL Real step_to(std::size_t i) {
        using namespace simd;
        read_ahead(north + i);
        const Real next_se = load<Real>(south + i + 1);
        const Real next_ne = load<Real>(north + i + 1);
        sw = preceding(se, next_se);
        nw = preceding(ne, next_ne);
        se = next_se;
        ne = next_ne;
        // Squaring keeps distinct doubles distinct, and leaves the adders free.
        const Real falling = se - nw;
        const Real rising = ne - sw;
        return if_less(falling * falling, rising * rising + biases.at<Real>(i), se + nw, sw + ne);
    }
};

/// Walks east along a band of cells.
template <class Real>
struct cell_walk {
    corner_walk<Real> ground;
    corner_walk<Real> design;

    EARTHWORK_KERNEL cell_walk(const grid_band& band, std::size_t first)
        : ground(band.ground, band.ground_diagonals, first),
          design(band.design, band.design_diagonals, first) {}

    EARTHWORK_KERNEL cell_lanes<Real> step_to(std::size_t i) {
        const Real twice_centre = design.step_to(i) - ground.step_to(i);
        return {design.sw - ground.sw, design.se - ground.se, design.ne - ground.ne,
                design.nw - ground.nw, twice_centre};
    }
};

/// Sums a band of cells by any method.
template <cell_method Method>
struct cell_kernel {
    const grid_band& given;
    const Method& formula;

    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL volumes run() const {
        using namespace simd;
        const grid_band band = given;
        band_sums<Real> sums;
        volumes singly;
        // Mixed cells wait for a second loop. Two short chains of arithmetic overlap from one
        // vector to the next, where one long chain would not.
        struct alignas(sizeof(Real)) waiting {
            cell_lanes<Real> cell;
            Real mean;
            std::size_t first;
        };
        std::array<waiting, 16> queue;
        cell_walk<Real> walk(band, 0);
        for (std::size_t i = 0; i < band.count;) {
            waiting* end = queue.data();
            const std::size_t stop = (std::min)(band.count, i + queue.size() * lane_count<Real>);
            for (; i < stop; i += lane_count<Real>) {
                const cell_lanes<Real> cell = walk.step_to(i);
                const Real mean = lane_formula<Method>::mean(cell);
                // The product with 0 is NaN where a height is missing.
                if (all_at_least(lane_formula<Method>::agreement(cell) + mean * 0.0, Real(0.0))) {
                    sums.add(mean, band.widths.at<Real>(i));
                } else if constexpr (has_lane_formula<Method>) {
                    sums.add_known(mean, band.widths.at<Real>(i));
                    *end++ = {cell, mean, i};
                } else {
                    singly += one_by_one(i, i + lane_count<Real>);
                }
            }
            if constexpr (has_lane_formula<Method>) {
                for (const waiting* next = queue.data(); next != end; ++next) {
                    sums.add_overlap(lane_formula<Method>::overlap(next->cell, next->mean),
                                     band.widths.at<Real>(next->first));
                }
            }
        }
        return singly += sums.times(band.length);
    }

    [[nodiscard]] EARTHWORK_OUT_OF_LINE volumes one_by_one(std::size_t first,
                                                           std::size_t end) const {
        volumes sum;
        cell_walk<double> walk(given, first);
        for (std::size_t i = first; i < end; ++i) {
            const cell_lanes<double> r = walk.step_to(i);
            if (!std::isfinite(r.sum())) {
                continue;
            }
            const method::cell cell{{r.sw, r.se, r.ne, r.nw},
                                    {given.widths.at<double>(i), given.length},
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
};

/// The whole grid by a formula for one cell.
template <cell_method Method>
[[nodiscard]] volumes sum_grid(const grid_pair& site, const Method& formula, const grid_run& how) {
    const grid_axis columns = site.columns();
    const grid_axis rows = site.rows();
    const auto width = [&](std::size_t column) { return columns.cell_size(column); };
    const auto length = [&](std::size_t row) { return rows.cell_size(row); };
    const auto sum_band = [&](const grid_band& band) {
        if constexpr (has_one_sign_rule<Method>) {
            return run_on(how.path, cell_kernel<Method>{band, formula});
        } else {
            return cell_kernel<Method>{band, formula}.one_by_one(0, band.count);
        }
    };
    return measured_against(
        sweep_grid(site, {2, columns.cells(), rows.cells(), width, length}, how, sum_band),
        site.layout().area());
}

/// One cell of the grid. Its `mean()` is NaN if it is missing.
[[nodiscard]] inline method::cell cell_of(const grid_pair& site, std::size_t column,
                                          std::size_t row) {
    return {{site.working_height(column, row), site.working_height(column + 1, row),
             site.working_height(column + 1, row + 1), site.working_height(column, row + 1)},
            {site.columns().cell_size(column), site.rows().cell_size(row)},
            site.design.centre(column, row) - site.ground.centre(column, row)};
}

}  // namespace earthwork::detail
