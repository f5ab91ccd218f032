#pragma once

#include <earthwork/volume/detail/grid/cell_loop.hpp>
#include <earthwork/volume/method/squares.hpp>

namespace earthwork {
namespace detail {

template <>
struct lane_formula<method::squares> : lane_formula<void> {
    template <class Real>
    EARTHWORK_KERNEL static late_quotient<Real> overlap(const cell_lanes<Real>& cell,
                                                        const Real& mean) {
        using simd::abs;
        const Real gross = ((abs(cell.sw) + abs(cell.ne)) + (abs(cell.se) + abs(cell.nw))) * 0.25;
        const Real opposed = gross - abs(mean);
        return {opposed * opposed, gross * 4.0 + simd::not_quite_zero, 0.0};
    }
};

}  // namespace detail

inline volumes method::squares::operator()(const cell& one) const {
    return detail::volumes_by<squares>(one);
}

}  // namespace earthwork
