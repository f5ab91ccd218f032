#pragma once

#include <earthwork/volume/detail/grid_sweep.hpp>

namespace earthwork::detail {

/// a t^2 + b t + c, for t from -1 to 1.
template <class Real>
struct parabola {
    Real a;
    Real b;
    Real c;

    /// Through heights at -1, 0 and 1.
    EARTHWORK_KERNEL static parabola through(const Real& first, const Real& middle,
                                             const Real& last) {
        return {(first + last) * 0.5 - middle, (last - first) * 0.5, middle};
    }

    [[nodiscard]] EARTHWORK_KERNEL Real at(const Real& t) const { return (a * t + b) * t + c; }

    /// The roots, if there are any, are this over `a`, and `c` over this, which is nearer to 0.
    [[nodiscard]] EARTHWORK_KERNEL Real pivot() const {
        using namespace simd;
        const Real half = b * -0.5;
        return half + turned_by(root(greater(half * half - a * c, Real(0.0))), half);
    }

    /// The integral of its magnitude, exactly.
    [[nodiscard]] EARTHWORK_KERNEL Real gross() const {
        using namespace simd;
        const Real p = pivot();
        const Real bend =
            a + 1e-100;  // So that one division finds the root of a straight line too.
        const Real scale = Real(1.0) / (bend * p);
        const Real one = clamped(p * p * scale);
        const Real other = clamped(c * bend * scale);
        const Real third = a * (1.0 / 3);
        const Real half = b * 0.5;
        const Real low = lesser(one, other);
        const Real high = greater(one, other);
        const Real to_low = ((third * low + half) * low + c) * low;
        const Real to_high = ((third * high + half) * high + c) * high;
        return magnitude(to_low - half + (third + c)) + magnitude(to_high - to_low) +
               magnitude(half + (third + c) - to_high);
    }

    /// The root nearest to 0 if that is in range. As it moves out of range this slides to `spare`,
    /// so that rounding cannot make it jump.
    [[nodiscard]] EARTHWORK_KERNEL Real crossing(double spare) const {
        using namespace simd;
        const Real t = c / pivot();
        const Real beyond = greater(lesser(magnitude(t) - 1.0, Real(1.0)), Real(0.0));
        return clamped(t) + beyond * (Real(spare) - clamped(t));
    }

    /// Into the range; NaN too.
    EARTHWORK_KERNEL static Real clamped(const Real& t) {
        return simd::lesser(simd::greater(t, Real(-1.0)), Real(1.0));
    }
};

/// The surface of second degree in x and in y through 3 by 3 working heights.
template <class Real>
struct biquadratic {
    /// West, middle and east.
    using row = std::array<Real, 3>;

    row south;
    row middle;
    row north;

    /// Simpson's rule.
    [[nodiscard]] EARTHWORK_KERNEL Real mean() const {
        return (weighted(south) + weighted(north) + weighted(middle) * 4.0) * (1.0 / 36);
    }

    /// Not below zero only if the whole surface has one sign: it lies between its lowest and its
    /// highest Bezier control points.
    [[nodiscard]] EARTHWORK_KERNEL Real sign_agreement() const {
        using namespace simd;
        const Real s = control(south[0], south[1], south[2]);
        const Real n = control(north[0], north[1], north[2]);
        const Real w = control(south[0], middle[0], north[0]);
        const Real e = control(south[2], middle[2], north[2]);
        const Real c = control(w, control(south[1], middle[1], north[1]), e);
        const Real lowest = lesser(lesser(lesser(south[0], south[2]), lesser(north[0], north[2])),
                                   lesser(lesser(s, n), lesser(w, e)));
        const Real highest =
            greater(greater(greater(south[0], south[2]), greater(north[0], north[2])),
                    greater(greater(s, n), greater(w, e)));
        return lesser(lowest, c) * greater(highest, c);
    }

    /// Cut and fill are exact along lines from west to east. Across them two-point Gauss quadrature
    /// runs over three stretches, parted where the zero line meets the west and east sides. That
    /// keeps the net exact, and cut and fill each of fourth order.
    [[nodiscard]] EARTHWORK_KERNEL mean_depths<Real> depths(const Real& net,
                                                            const Real& agreement) const {
        using namespace simd;
        using curve = parabola<Real>;
        const curve west = curve::through(south[0], middle[0], north[0]);
        const curve centre = curve::through(south[1], middle[1], north[1]);
        const curve east = curve::through(south[2], middle[2], north[2]);
        const Real on_west = west.crossing(-1.0 / 3);
        const Real on_east = east.crossing(1.0 / 3);
        const std::array<Real, 4> ends{-1.0, lesser(on_west, on_east), greater(on_west, on_east),
                                       1.0};
        constexpr double gauss_offset = 0.21132486540518711775;  // (1 - 1 / sqrt 3) / 2
        Real gross = 0.0;
        for (std::size_t i = 0; i < 3; ++i) {
            const Real stretch = ends[i + 1] - ends[i];
            const Real y = ends[i] + stretch * gauss_offset;
            const Real z = ends[i + 1] - stretch * gauss_offset;
            gross =
                gross + stretch * (curve::through(west.at(y), centre.at(y), east.at(y)).gross() +
                                   curve::through(west.at(z), centre.at(z), east.at(z)).gross());
        }
        // What cut and fill each have beyond the net.
        const Real both = greater((gross * 0.125 - magnitude(net)) * 0.5, Real(0.0));
        const Real extra = if_less(agreement, Real(0.0), both, Real(0.0));
        const mean_depths<Real> whole = depths_of_one_sign(net);
        return {whole.cut + extra, whole.fill + extra};
    }

private:
    EARTHWORK_KERNEL static Real weighted(const row& r) { return r[0] + r[2] + r[1] * 4.0; }

    EARTHWORK_KERNEL static Real control(const Real& first, const Real& between, const Real& last) {
        return (between + between) - (first + last) * 0.5;
    }
};

}  // namespace earthwork::detail
