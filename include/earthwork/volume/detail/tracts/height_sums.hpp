#pragma once

#include <earthwork/core/detail/simd/lane_choices.hpp>
#include <earthwork/volume/detail/tracts/tract.hpp>

namespace earthwork::detail {

/// A place and its height. `Real` is a double, or a register of them.
template <class Real>
struct height_point {
    Real x;
    Real y;
    Real z;
};

/// The integrals of 1, x, y, z, xz, yz and z² over a part of a surface. Take places and heights
/// from a point nearby, so that nothing cancels.
template <class Real>
struct basic_height_sums {
    Real area = 0.0;
    Real x = 0.0;
    Real y = 0.0;
    Real z = 0.0;
    Real xz = 0.0;
    Real yz = 0.0;
    Real zz = 0.0;

    /// Adds a flat triangle. An area below zero takes it away.
    EARTHWORK_KERNEL void add(const height_point<Real>& a, const height_point<Real>& b,
                              const height_point<Real>& c, const Real& size) {
        const height_point<Real> all{a.x + b.x + c.x, a.y + b.y + c.y, a.z + b.z + c.z};
        const Real third = size * (1.0 / 3);
        const Real twelfth = size * (1.0 / 12);
        area = area + size;
        x = x + third * all.x;
        y = y + third * all.y;
        z = z + third * all.z;
        xz = xz + twelfth * (all.x * all.z + a.x * a.z + b.x * b.z + c.x * c.z);
        yz = yz + twelfth * (all.y * all.z + a.y * a.z + b.y * b.z + c.y * c.z);
        zz = zz + twelfth * (all.z * all.z + a.z * a.z + b.z * b.z + c.z * c.z);
    }

    /// Adds every lane of other sums.
    template <class Wide>
    EARTHWORK_KERNEL basic_height_sums& operator+=(const basic_height_sums<Wide>& other) {
        using simd::sum_of_lanes;
        area += sum_of_lanes(other.area);
        x += sum_of_lanes(other.x);
        y += sum_of_lanes(other.y);
        z += sum_of_lanes(other.z);
        xz += sum_of_lanes(other.xz);
        yz += sum_of_lanes(other.yz);
        zz += sum_of_lanes(other.zz);
        return *this;
    }
};

using height_sums = basic_height_sums<double>;

/// Adds the ground of a piece, as seen from `anchor`.
inline void add_ground(height_sums& sums, const piece& part, const point3& anchor) {
    const auto seen = [&](const corner& c) {
        return height_point<double>{c.x - anchor.x, c.y - anchor.y, c.ground - anchor.z};
    };
    for_each_triangle(part, [&](const corner& a, const corner& b, const corner& c, double area) {
        sums.add(seen(a), seen(b), seen(c), area);
    });
}

/// @param base The height from which the sums were taken.
[[nodiscard]] inline height_summary summary_of(const height_sums& sums, double base) {
    const double share = sums.area > 0 ? 1 / sums.area : 0;
    const double rise = share * sums.z;
    return {base + rise, share * point2{sums.xz - rise * sums.x, sums.yz - rise * sums.y},
            share * (sums.zz - rise * sums.z)};
}

}  // namespace earthwork::detail
