#pragma once

#include <earthwork/core/detail/simd/lane_choices.hpp>
#include <earthwork/core/detail/simd/lone_corner.hpp>
#include <earthwork/terrain/detail/overlay/facet.hpp>

#include <array>
#include <cstddef>

namespace earthwork::detail {

/// A corner of a triangle, and how far the ground there stands above the design.
template <class Real>
struct cut_corner {
    Real x;
    Real y;
    Real depth;

    /// `then` where `test` is above zero.
    EARTHWORK_KERNEL static cut_corner pick(const Real& test, const cut_corner& then,
                                            const cut_corner& otherwise) {
        using simd::if_less;
        const Real zero(0.0);
        return {if_less(zero, test, then.x, otherwise.x), if_less(zero, test, then.y, otherwise.y),
                if_less(zero, test, then.depth, otherwise.depth)};
    }
};

/// The cut under a plane, with its first and second derivatives in the plane's height and slopes.
/// `Real` is a double, or a register of them.
template <class Real>
struct basic_cut_sums {
    Real volume = 0.0;
    /// The integrals of 1, x and y over the area in cut.
    std::array<Real, 3> area{0.0, 0.0, 0.0};
    /// Of 1, x, y, xx, xy and yy along the zero line, divided by the slope of the working height.
    std::array<Real, 6> line{0.0, 0.0, 0.0, 0.0, 0.0, 0.0};

    /// Adds an area that is all in cut, from its centroid and the depth there.
    EARTHWORK_KERNEL void add_whole(const cut_corner<Real>& centroid, const Real& size) {
        volume = volume + size * centroid.depth;
        area[0] = area[0] + size;
        area[1] = area[1] + size * centroid.x;
        area[2] = area[2] + size * centroid.y;
    }

    /// Adds any triangle, without a branch: the whole if two corners are in cut, and the tip at the
    /// corner that is alone on its side of zero, put on or taken off.
    EARTHWORK_KERNEL void add(const cut_corner<Real>& a, const cut_corner<Real>& b,
                              const cut_corner<Real>& c, const Real& size) {
        using namespace simd;
        const Real zero(0.0);
        const Real third(1.0 / 3);
        const Real side_a = side_of(a);
        const Real side_b = side_of(b);
        const Real side_c = side_of(c);
        const auto [tip, p, q] = find_lone_corner(a, b, c, side_a, side_b, side_c);
        const Real vote = side_a + side_b + side_c;
        add_whole({third * (a.x + b.x + c.x), third * (a.y + b.y + c.y),
                   third * (a.depth + b.depth + c.depth)},
                  if_less(zero, vote, size, zero));

        const Real to_p = tip.depth - p.depth;
        const Real to_q = tip.depth - q.depth;
        const Real product = maximum(to_p * to_q, Real(least_divisor));
        const Real k = if_less(abs(vote), Real(2.0), tip.depth, zero) / product;
        const Real px = k * to_q * (p.x - tip.x);
        const Real py = k * to_q * (p.y - tip.y);
        const Real qx = k * to_p * (q.x - tip.x);
        const Real qy = k * to_p * (q.y - tip.y);
        const Real weight = size * abs(k);
        add_whole({tip.x + third * (px + qx), tip.y + third * (py + qy), third * tip.depth},
                  weight * tip.depth);
        add_line(tip.x + Real(0.5) * (px + qx), tip.y + Real(0.5) * (py + qy), px - qx, py - qy,
                 weight + weight);
    }

    /// Adds every lane of other sums.
    template <class Wide>
    EARTHWORK_KERNEL basic_cut_sums& operator+=(const basic_cut_sums<Wide>& other) {
        using simd::lane;
        for (std::size_t i = 0; i < simd::lane_count<Wide>; ++i) {
            volume += lane(other.volume, i);
            for (std::size_t k = 0; k < area.size(); ++k) {
                area[k] += lane(other.area[k], i);
            }
            for (std::size_t k = 0; k < line.size(); ++k) {
                line[k] += lane(other.line[k], i);
            }
        }
        return *this;
    }

private:
    /// Only keeps a triangle that is not cut from dividing 0 by 0.
    static constexpr double least_divisor = 1e-200;

    EARTHWORK_KERNEL static Real side_of(const cut_corner<Real>& c) {
        using namespace simd;
        return if_less(Real(0.0), c.depth, Real(1.0), Real(-1.0));
    }

    /// A straight bit of the zero line, by its middle and its span.
    EARTHWORK_KERNEL void add_line(const Real& x, const Real& y, const Real& dx, const Real& dy,
                                   const Real& weight) {
        const Real twelfth = weight * Real(1.0 / 12);
        line[0] = line[0] + weight;
        line[1] = line[1] + weight * x;
        line[2] = line[2] + weight * y;
        line[3] = line[3] + weight * x * x + twelfth * dx * dx;
        line[4] = line[4] + weight * x * y + twelfth * dx * dy;
        line[5] = line[5] + weight * y * y + twelfth * dy * dy;
    }
};

using cut_sums = basic_cut_sums<double>;

[[nodiscard]] inline double plan_area_of(const triangle& t) {
    return cross(to_point2(t[1]) - to_point2(t[0]), to_point2(t[2]) - to_point2(t[0])) / 2;
}

/// A place on the ground under a design, both in the same coordinates.
[[nodiscard]] inline cut_corner<double> corner_under(const plane& design, const point3& p) {
    return {p.x, p.y, p.z - design.height(to_point2(p))};
}

inline void add_cut(cut_sums& sums, const triangle& t, const plane& design) {
    const cut_corner<double> a = corner_under(design, t[0]);
    const cut_corner<double> b = corner_under(design, t[1]);
    const cut_corner<double> c = corner_under(design, t[2]);
    if (a.depth > 0 || b.depth > 0 || c.depth > 0) {
        sums.add(a, b, c, plan_area_of(t));
    }
}

}  // namespace earthwork::detail
