#pragma once

#include <earthwork/volume/detail/grid/band_reader.hpp>
#include <earthwork/volume/detail/grid/band_sums.hpp>
#include <earthwork/volume/detail/grid/cell_row.hpp>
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

    [[nodiscard]] EARTHWORK_KERNEL cell_lanes less(const cell_lanes& other) const {
        return {sw - other.sw, se - other.se, ne - other.ne, nw - other.nw,
                twice_centre - other.twice_centre};
    }
};

/// A value whose division is left to a later loop, where nothing long comes before it.
template <class Real>
struct late_quotient {
    Real numerator;
    Real denominator;
    Real addend;

    [[nodiscard]] EARTHWORK_KERNEL Real value() const { return numerator / denominator + addend; }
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
    return volumes_from(mean, (std::max)(lane_formula<Method>::overlap(one, mean).value(), 0.0),
                        cell.area());
}

/// One surface's cells, with its own heights in place of working heights. The diagonals follow the
/// rule of `grid_view::diagonal_of`.
template <class Real>
[[nodiscard]] EARTHWORK_KERNEL cell_lanes<Real> split_cells(const Real& sw, const Real& se,
                                                            const Real& ne, const Real& nw,
                                                            const Real& bias) {
    // Squaring keeps distinct doubles distinct, and leaves the adders free.
    const Real falling = se - nw;
    const Real rising = ne - sw;
    return {sw, se, ne, nw,
            simd::if_less(falling * falling, rising * rising + bias, se + nw, sw + ne)};
}

template <class Real, bool Uniform>
[[nodiscard]] EARTHWORK_KERNEL cell_lanes<Real> heights_at(const band_surface& band,
                                                           std::size_t i) {
    using simd::load_once;
    return split_cells(load_once<Real>(band.rows[0] + i), load_once<Real>(band.rows[0] + i + 1),
                       load_once<Real>(band.rows[1] + i + 1), load_once<Real>(band.rows[1] + i),
                       Uniform ? Real(band.diagonals.all) : band.diagonals.at<Real>(i));
}

/// The cells from `i`, with `over` as the design. `Uniform` says that each surface has one rule for
/// all its diagonals.
template <class Real, bool Uniform = false>
[[nodiscard]] EARTHWORK_KERNEL cell_lanes<Real> cells_at(const band_surface& under,
                                                         const band_surface& over, std::size_t i) {
    return heights_at<Real, Uniform>(over, i).less(heights_at<Real, Uniform>(under, i));
}

/// One cell of the grid. Its `mean()` is NaN if it is missing.
[[nodiscard]] inline method::cell cell_of(const grid_pair& site, std::size_t column,
                                          std::size_t row) {
    const auto split = [&](const node_heights& heights) {
        const cell_row cells(heights, row);
        const auto [sw, se, ne, nw] = cells.corners(column);
        const auto known = [mark = heights.mark()](double z) {
            return simd::missing_if_equal(z, mark);
        };
        return split_cells(known(sw), known(se), known(ne), known(nw), cells.bias(column));
    };
    cell_lanes<double> r = split(site.design).less(split(site.ground));
    if (!std::isfinite(r.sum())) {
        r.sw = no_height;
    }
    return {{r.sw, r.se, r.ne, r.nw},
            {site.columns().cell_size(column), site.rows().cell_size(row)},
            r.twice_centre / 2};
}

}  // namespace earthwork::detail
