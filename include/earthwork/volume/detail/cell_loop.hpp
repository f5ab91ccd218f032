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
    Real centre;

    [[nodiscard]] EARTHWORK_KERNEL Real sum() const { return (sw + ne) + (se + nw); }

    [[nodiscard]] EARTHWORK_KERNEL Real lowest() const {
        using simd::lesser;
        return lesser(lesser(sw, se), lesser(ne, nw));
    }

    [[nodiscard]] EARTHWORK_KERNEL Real highest() const {
        using simd::greater;
        return greater(greater(sw, se), greater(ne, nw));
    }
};

/// Specialised for a method whose mixed cells also run in vector registers, with
/// - `uses_centre`: whether the centre counts as a fifth height;
/// - `mean(cell)`: the mean working height;
/// - `mixed(cell, mean)`: the depths where the signs differ. Other lanes may hold anything.
template <class Method>
struct lane_formula {
    static constexpr bool uses_centre = false;

    template <class Real>
    EARTHWORK_KERNEL static Real mean(const cell_lanes<Real>& cell) {
        return cell.sum() * 0.25;
    }
};

template <class Method>
concept has_lane_formula =
    requires(const cell_lanes<double>& cell) { lane_formula<Method>::mixed(cell, 0.0); };

template <class Method>
concept has_one_sign_rule = has_lane_formula<Method> || Method::mean_if_one_sign;

/// Below zero where a cell has both cut and fill.
template <class Method, class Real>
EARTHWORK_KERNEL Real sign_agreement(const cell_lanes<Real>& cell) {
    if constexpr (lane_formula<Method>::uses_centre) {
        return simd::lesser(cell.lowest(), cell.centre) *
               simd::greater(cell.highest(), cell.centre);
    } else {
        return cell.lowest() * cell.highest();
    }
}

template <has_lane_formula Method, class Real>
EARTHWORK_KERNEL mean_depths<Real> depths_by(const cell_lanes<Real>& cell, const Real& mean,
                                             const Real& agreement) {
    using simd::if_less;
    const mean_depths<Real> mixed = lane_formula<Method>::mixed(cell, mean);
    const mean_depths<Real> whole = depths_of_one_sign(mean);
    return {if_less(agreement, Real(0.0), mixed.cut, whole.cut),
            if_less(agreement, Real(0.0), mixed.fill, whole.fill)};
}

/// One cell by the formula that the vector loop uses.
template <has_lane_formula Method>
[[nodiscard]] volumes volumes_by(const method::cell& cell) {
    const auto& [sw, se, ne, nw] = cell.corners;
    const cell_lanes<double> one{sw, se, ne, nw, cell.centre};
    const auto [cut, fill] =
        depths_by<Method>(one, lane_formula<Method>::mean(one), sign_agreement<Method>(one));
    return {cut * cell.area(), fill * cell.area(), cell.area()};
}

/// Twice a surface's height in the middle of its cells, by the rule of `grid_view::diagonal_of`.
template <class Real>
EARTHWORK_KERNEL Real diagonal_ends(const Real& sw, const Real& se, const Real& ne, const Real& nw,
                                    const diagonal_biases& biases, std::size_t i) {
    using namespace simd;
    const Real bias = load<Real>(biases.values + (i & biases.index_mask));
    return if_less(magnitude(se - nw), magnitude(ne - sw) + bias, se + nw, sw + ne);
}

template <class Real>
EARTHWORK_KERNEL cell_lanes<Real> cells_at(const grid_band& band, std::size_t i) {
    using simd::load;
    const Real ground_sw = load<Real>(band.ground[0] + i);
    const Real ground_se = load<Real>(band.ground[0] + i + 1);
    const Real ground_ne = load<Real>(band.ground[1] + i + 1);
    const Real ground_nw = load<Real>(band.ground[1] + i);
    const Real design_sw = load<Real>(band.design[0] + i);
    const Real design_se = load<Real>(band.design[0] + i + 1);
    const Real design_ne = load<Real>(band.design[1] + i + 1);
    const Real design_nw = load<Real>(band.design[1] + i);
    const Real ground =
        diagonal_ends(ground_sw, ground_se, ground_ne, ground_nw, band.ground_diagonals, i);
    const Real design =
        diagonal_ends(design_sw, design_se, design_ne, design_nw, band.design_diagonals, i);
    return {design_sw - ground_sw, design_se - ground_se, design_ne - ground_ne,
            design_nw - ground_nw, (design - ground) * 0.5};
}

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
        for (std::size_t i = 0; i < band.count; i += lane_count<Real>) {
            read_ahead(band.ground[1] + i);
            read_ahead(band.design[1] + i);
            const cell_lanes<Real> cell = cells_at<Real>(band, i);
            const Real widths = load<Real>(band.widths + i);
            const Real mean = lane_formula<Method>::mean(cell);
            const Real agreement = sign_agreement<Method>(cell);
            // The product with 0 is NaN where a height is missing.
            if (all_at_least(agreement, mean * 0.0)) {
                sums.add(depths_of_one_sign(mean), widths);
            } else if constexpr (has_lane_formula<Method>) {
                sums.add_known(mean, depths_by<Method>(cell, mean, agreement), widths);
            } else {
                singly += one_by_one(i, i + lane_count<Real>);
            }
        }
        return singly += sums.times(band.length);
    }

    [[nodiscard]] EARTHWORK_OUT_OF_LINE volumes one_by_one(std::size_t first,
                                                           std::size_t end) const {
        volumes sum;
        for (std::size_t i = first; i < end; ++i) {
            const cell_lanes<double> r = cells_at<double>(given, i);
            if (!std::isfinite(r.sum())) {
                continue;
            }
            const method::cell cell{
                {r.sw, r.se, r.ne, r.nw}, {given.widths[i], given.length}, r.centre};
            if (has_one_sign_rule<Method> && sign_agreement<Method>(r) >= 0) {
                const auto [cut, fill] = depths_of_one_sign(cell.mean() * cell.area());
                sum += {cut, fill, cell.area()};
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
        sweep(site, {2, columns.cells(), rows.cells(), width, length}, how, sum_band),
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
