#pragma once

// Cut, fill and area where a cell of one grid overlaps a cell of another, one pair in a lane.
//
// Each cell is two triangles, so a pair has four convex pieces. None is built. About an apex on a
// piece's zero line, the depths of cut and of fill are homogeneous functions, and the divergence
// theorem turns each volume into a sum over the piece's edges (Lasserre's method). An edge that is
// clipped away has no length and adds nothing, so every pair takes the same steps.
//
// This file holds what parallel_cells.hpp and turned_cells.hpp share. The unit of area is the first
// cell, and the working height is the second cell's less the first's.

#include <earthwork/core/detail/simd/lane_choices.hpp>

#include <array>

namespace earthwork::detail::cell_overlay {

/// A linear function of a cell's own coordinates, which run from -1/2 to 1/2.
template <class Real>
struct linear {
    Real centre;
    Real x;
    Real y;

    [[nodiscard]] EARTHWORK_KERNEL Real at(const Real& east, const Real& north) const {
        return centre + x * east + y * north;
    }

    [[nodiscard]] EARTHWORK_KERNEL linear plus(const Real& factor, const linear& f) const {
        return {centre + factor * f.centre, x + factor * f.x, y + factor * f.y};
    }

    [[nodiscard]] EARTHWORK_KERNEL linear minus(const Real& factor, const linear& f) const {
        return {centre - factor * f.centre, x - factor * f.x, y - factor * f.y};
    }

    /// The most by which it differs from `centre` within the cell.
    [[nodiscard]] EARTHWORK_KERNEL Real swing() const {
        return (simd::abs(x) + simd::abs(y)) * 0.5;
    }
};

/// A cell, mirrored if need be so that its diagonal rises. Its height is `plane + fold * |y - x|`.
template <class Real>
struct folded_cell {
    linear<Real> plane;
    Real fold;
    Real mirror;  ///< -1 if x runs west, and otherwise 1.

    /// @param bias The rule for the diagonal, as its `diagonal_bias`.
    /// @param datum Is taken off every height.
    EARTHWORK_KERNEL folded_cell(const std::array<Real, 4>& corners, double bias,
                                 const Real& datum) {
        using namespace simd;
        const auto& [sw, se, nw, ne] = corners;
        const Real rising = ne - sw;
        const Real falling = nw - se;
        const Real limit = abs(rising) + bias;
        const Real drop = abs(falling);
        const Real twist = ((se - sw) + (nw - ne)) * 0.5;
        mirror = if_less(drop, limit, Real(-1.0), Real(1.0));
        fold = twist * mirror;
        plane = {
            (if_less(drop, limit, se, sw) - datum) + if_less(drop, limit, falling, rising) * 0.5,
            (rising - falling) * 0.5 * mirror, (rising + falling) * 0.5};
    }

    [[nodiscard]] EARTHWORK_KERNEL Real relief() const {
        using simd::abs;
        return abs(plane.centre) + abs(plane.x) + abs(plane.y) + abs(fold);
    }
};

/// Twice the integrals of the depths of cut and of fill along a segment, and its length. Summed
/// about an apex they are six times the volumes, and twice the area.
template <class Real>
struct integrals {
    Real cut;
    Real fill;
    Real measure;

    [[nodiscard]] EARTHWORK_KERNEL integrals plus(const Real& factor, const integrals& i) const {
        return {cut + factor * i.cut, fill + factor * i.fill, measure + factor * i.measure};
    }

    [[nodiscard]] EARTHWORK_KERNEL integrals times(const Real& factor) const {
        return {factor * cut, factor * fill, factor * measure};
    }

    [[nodiscard]] EARTHWORK_KERNEL integrals operator+(const integrals& i) const {
        return {cut + i.cut, fill + i.fill, measure + i.measure};
    }
};

template <class Real>
EARTHWORK_KERNEL integrals<Real> over_segment(const Real& length, const Real& a, const Real& b) {
    using namespace simd;
    constexpr double not_zero = 1e-290;
    const Real above = maximum(a, Real(0.0)) + maximum(b, Real(0.0));
    const Real below = above - (a + b);
    const Real share = length / (above + below + not_zero);
    return {share * below * below, share * above * above, length};
}

/// The integrals of a pair that has the sign of `height` all over.
template <class Real>
EARTHWORK_KERNEL integrals<Real> of_one_sign(const Real& height, const Real& six_nets,
                                             const Real& twice_area) {
    using namespace simd;
    const Real volume = abs(six_nets);
    const Real fill = if_less(Real(0.0), height, volume, Real(0.0));
    return {volume - fill, fill, twice_area};
}

/// `a`, brought within the limits.
template <class Real>
EARTHWORK_KERNEL Real clamped(const Real& a, const Real& low, const Real& high) {
    return simd::minimum(simd::maximum(a, low), high);
}

/// The rule for ties: parallel lines meet at an angle far below rounding.
template <class Real>
EARTHWORK_KERNEL Real tilted(const Real& slope) {
    constexpr double least_slope = 1e-40;
    return slope + least_slope;
}

/// The point about which a piece is summed, and the working height there.
template <class Real>
struct apex {
    Real x;
    Real y;
    Real height;
};

/// What the apex's own height adds to a sum about it.
template <class Real>
EARTHWORK_KERNEL integrals<Real> raised(const integrals<Real>& sum, const Real& height) {
    return {sum.cut - simd::minimum(height, Real(0.0)) * sum.measure,
            sum.fill + simd::maximum(height, Real(0.0)) * sum.measure, sum.measure};
}

/// The working height in one cell's coordinates: `plane + fold * |y - x| + other_fold * |side|`.
template <class Real>
struct working_surface {
    linear<Real> plane;
    Real fold;
    Real other_fold;
    linear<Real> side;  ///< 0 along the other cell's diagonal.

    [[nodiscard]] EARTHWORK_KERNEL Real at(const Real& x, const Real& y) const {
        using simd::abs;
        return plane.at(x, y) + fold * abs(y - x) + other_fold * abs(side.at(x, y));
    }

    [[nodiscard]] EARTHWORK_KERNEL Real centre() const {
        return plane.centre + other_fold * simd::abs(side.centre);
    }

    /// Whether its slopes keep it from zero all over the cell, in each lane that has heights.
    [[nodiscard]] EARTHWORK_KERNEL bool has_one_sign() const {
        using namespace simd;
        const Real swing = abs(fold) + (plane.swing() + abs(other_fold) * side.swing());
        return all_at_least(Real(0.0), maximum(swing - abs(centre()), Real(0.0)));
    }

    /// For the piece where `y - x` is positive if `Own`, and `side` is if `Other`: the point of its
    /// zero line that is nearest to the centre. If that is over a cell's width away the piece has
    /// one sign, and the centre serves without cancellation.
    template <bool Own, bool Other>
    [[nodiscard]] EARTHWORK_KERNEL apex<Real> apex_of() const {
        using namespace simd;
        const linear<Real> half{plane.centre, Own ? plane.x - fold : plane.x + fold,
                                Own ? plane.y + fold : plane.y - fold};
        const linear<Real> w = Other ? half.plus(other_fold, side) : half.minus(other_fold, side);
        const Real steepness = w.x * w.x + w.y * w.y;
        const Real square = w.centre * w.centre;
        const Real step = if_less(square, steepness, (Real(0.0) - w.centre) / steepness, Real(0.0));
        return {step * w.x, step * w.y, if_less(square, steepness, Real(0.0), w.centre)};
    }
};

/// The second cell's, in the first's. The width and the length hold only if the two are parallel.
struct cell_size {
    double area;
    double width;
    double length;
};

/// Two cells laid over each other.
template <class Real>
struct cell_pair {
    folded_cell<Real> first;
    folded_cell<Real> second;
    linear<Real> u;  ///< The second cell's coordinates, as functions of the first's.
    linear<Real> v;

    /// In the first cell's coordinates.
    [[nodiscard]] EARTHWORK_KERNEL working_surface<Real> working_height() const {
        const linear<Real>& a = first.plane;
        const linear<Real>& b = second.plane;
        const linear<Real> rest{b.centre - a.centre, Real(0.0) - a.x, Real(0.0) - a.y};
        return {rest.plus(b.x, u).plus(b.y, v), Real(0.0) - first.fold, second.fold,
                v.minus(1.0, u)};
    }
};

}  // namespace earthwork::detail::cell_overlay
