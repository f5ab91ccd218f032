#pragma once

#include <earthwork/core/detail/simd/lane_choices.hpp>
#include <earthwork/volume/volumes.hpp>

#include <algorithm>

namespace earthwork::detail {

/// What a unit holds, from its net and its overlap: the volume that its cut and its fill each have
/// beyond the net, which is the lesser of them. Both are given for each unit of area.
[[nodiscard]] inline volumes volumes_from(double mean, double overlap, double area) {
    return {((std::max)(0.0, -mean) + overlap) * area, ((std::max)(0.0, mean) + overlap) * area,
            area};
}

/// A band's running sums, lane by lane, for each unit of its length.
template <class Real>
struct band_sums {
    Real cut = 0.0;
    Real fill = 0.0;
    Real overlap = 0.0;
    Real width = 0.0;

    /// Adds the units as if each had one sign.
    EARTHWORK_KERNEL void add(const Real& mean, const Real& widths) {
        const Real above = simd::maximum(mean, Real(0.0));
        cut = cut + (above - mean) * widths;
        fill = fill + above * widths;
        width = width + widths;
    }

    /// The same without those whose mean is not finite.
    EARTHWORK_KERNEL void add_known(const Real& mean, const Real& widths) {
        add(simd::where_finite(mean, mean), simd::where_finite(mean, widths));
    }

    /// NaN counts as none.
    EARTHWORK_KERNEL void add_overlap(const Real& depth, const Real& widths) {
        overlap = overlap + simd::maximum(depth, Real(0.0)) * widths;
    }

    [[nodiscard]] EARTHWORK_KERNEL volumes times(double length) const {
        using simd::sum_of_lanes;
        return {sum_of_lanes(cut + overlap) * length, sum_of_lanes(fill + overlap) * length,
                sum_of_lanes(width) * length};
    }
};

}  // namespace earthwork::detail
