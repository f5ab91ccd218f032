#pragma once

#include <earthwork/volume/detail/grid/cell_loop.hpp>

namespace earthwork {
namespace method {

/// Area times the mean of the corners, and Strelchevsky's formula where their signs differ:
/// fill = F/4 (sum of r above 0)^2 / (sum of |r|) (Mulin 1974, eq. 11 and 23).
/// Approximate: a cell's net is off that of `triangles` by `squares_error`, which is up to a third
/// of a cell of one sign and any share of a mixed one. It was meant for |r| up to 0.8 m.
struct squares {
    [[nodiscard]] volumes operator()(const cell& one) const;
};

}  // namespace method

namespace detail {

template <>
struct lane_formula<method::squares> : lane_formula<void> {
    template <class Real>
    EARTHWORK_KERNEL static late_quotient<Real> overlap(const cell_lanes<Real>& cell,
                                                        const Real& mean) {
        using simd::abs;
        const Real gross = ((abs(cell.sw) + abs(cell.ne)) + (abs(cell.se) + abs(cell.nw))) * 0.25;
        const Real opposed = gross - abs(mean);
        return {opposed * opposed, gross * 4.0 + 1e-300, 0.0};
    }
};

}  // namespace detail

inline volumes method::squares::operator()(const cell& one) const {
    return detail::volumes_by<squares>(one);
}

}  // namespace earthwork
