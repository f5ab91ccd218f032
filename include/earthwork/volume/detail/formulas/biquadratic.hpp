#pragma once

// Cut and fill under the biquadratic patch through 3 by 3 heights, which is the surface that
// Simpson's rule integrates. The mean is exact; the soil across the zero line is by quadrature of
// parabolas.

#include <earthwork/volume/detail/grid/grid_sweep.hpp>

namespace earthwork::detail {

/// a t^2 + b t + c, for t from -1 to 1.
template <class Real>
struct unit_parabola {
    Real a;
    Real b;
    Real c;

    /// Through heights at -1, 0 and 1.
    EARTHWORK_KERNEL static unit_parabola through(const Real& first, const Real& middle,
                                                  const Real& last) {
        return {(first + last) * 0.5 - middle, (last - first) * 0.5, middle};
    }

    [[nodiscard]] EARTHWORK_KERNEL Real at(const Real& t) const { return (a * t + b) * t + c; }

    /// The roots, if there are any, are this over `a`, and `c` over this, which is nearer to 0.
    [[nodiscard]] EARTHWORK_KERNEL Real pivot() const {
        using namespace simd;
        const Real half = b * -0.5;
        return half + flip_sign(sqrt(maximum(half * half - a * c, Real(0.0))), half);
    }

    /// Two places in the range that include any at which the sign changes.
    [[nodiscard]] EARTHWORK_KERNEL std::array<Real, 2> roots(const Real& p) const {
        constexpr double least_curvature = 1e-100;  // So one division serves a straight line too.
        const Real curvature = a + least_curvature;
        const Real scale = Real(1.0) / (curvature * p);
        return {clamped(p * p * scale), clamped(c * curvature * scale)};
    }

    /// The integral of its magnitude, exactly.
    [[nodiscard]] EARTHWORK_KERNEL Real gross(const std::array<Real, 2>& at_roots) const {
        using namespace simd;
        const unit_parabola area{a * (1.0 / 3), b * 0.5, c};
        const Real low = minimum(at_roots[0], at_roots[1]);
        const Real high = maximum(at_roots[0], at_roots[1]);
        const Real between = area.at(high) * high - area.at(low) * low;
        return abs(between) + abs((area.a + c) * 2.0 - between);
    }

    /// The root nearest to 0 if that is in range. As it moves out of range this slides to `spare`,
    /// so that rounding cannot make it jump.
    [[nodiscard]] EARTHWORK_KERNEL Real crossing(double spare) const {
        using namespace simd;
        const Real t = c / pivot();
        const Real beyond = maximum(minimum(abs(t) - 1.0, Real(1.0)), Real(0.0));
        return clamped(t) + beyond * (Real(spare) - clamped(t));
    }

    /// Into the range; NaN too.
    EARTHWORK_KERNEL static Real clamped(const Real& t) {
        return simd::minimum(simd::maximum(t, Real(-1.0)), Real(1.0));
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
        const Real lowest =
            minimum(minimum(minimum(south[0], south[2]), minimum(north[0], north[2])),
                    minimum(minimum(s, n), minimum(w, e)));
        const Real highest =
            maximum(maximum(maximum(south[0], south[2]), maximum(north[0], north[2])),
                    maximum(maximum(s, n), maximum(w, e)));
        return minimum(lowest, c) * maximum(highest, c);
    }

    /// As `volumes_from` takes it, but it may be a rounding error below zero. It is exact along
    /// lines from west to east. Across them two-point Gauss quadrature runs over three stretches,
    /// parted where the zero line meets the west and east sides, which keeps it of fourth order.
    [[nodiscard]] EARTHWORK_KERNEL Real overlap() const {
        using namespace simd;
        using curve = unit_parabola<Real>;
        const curve s = curve::through(south[0], south[1], south[2]);
        const curve m = curve::through(middle[0], middle[1], middle[2]);
        const curve n = curve::through(north[0], north[1], north[2]);
        const curve a = curve::through(s.a, m.a, n.a);
        const curve b = curve::through(s.b, m.b, n.b);
        const curve c = curve::through(s.c, m.c, n.c);
        const Real west = curve::through(south[0], middle[0], north[0]).crossing(-1.0 / 3);
        const Real east = curve::through(south[2], middle[2], north[2]).crossing(1.0 / 3);
        const std::array<Real, 4> ends{-1.0, minimum(west, east), maximum(west, east), 1.0};

        // In three loops, so that the six square roots and divisions do not wait for each other.
        constexpr double gauss_offset = 0.21132486540518711775;  // (1 - 1 / sqrt 3) / 2
        std::array<curve, 6> lines;
        std::array<Real, 6> pivots;
        for (std::size_t i = 0; i < 6; ++i) {
            const double share = i % 2 == 0 ? gauss_offset : 1 - gauss_offset;
            const Real y = ends[i / 2] + (ends[i / 2 + 1] - ends[i / 2]) * share;
            lines[i] = {a.at(y), b.at(y), c.at(y)};
            pivots[i] = lines[i].pivot();
        }
        std::array<std::array<Real, 2>, 6> roots;
        for (std::size_t i = 0; i < 6; ++i) {
            roots[i] = lines[i].roots(pivots[i]);
        }
        Real gross = 0.0;
        for (std::size_t i = 0; i < 6; ++i) {
            gross = gross + (ends[i / 2 + 1] - ends[i / 2]) * lines[i].gross(roots[i]);
        }
        return (gross * 0.125 - abs(mean())) * 0.5;
    }

private:
    EARTHWORK_KERNEL static Real weighted(const row& r) { return r[0] + r[2] + r[1] * 4.0; }

    EARTHWORK_KERNEL static Real control(const Real& first, const Real& between, const Real& last) {
        return (between + between) - (first + last) * 0.5;
    }
};

}  // namespace earthwork::detail
