#pragma once

#include <earthwork/volume/detail/grid/cell_lanes.hpp>

namespace earthwork::detail {

/// The cells that one of the short loops summed: up to `end`, for each unit of the band's length.
template <class Real>
struct one_sign_sum {
    std::size_t end;
    Real volume;
    Real width;
};

/// Adds cells from `sum.end`, a vector at a time, for as long as `over` is nowhere below `under`.
template <class Real, class Formula>
EARTHWORK_KERNEL void add_while_above(const band_surface& under, const band_surface& over,
                                      const row_values& widths, std::size_t end,
                                      one_sign_sum<Real>& sum) {
    using namespace simd;
    for (; sum.end < end; sum.end = (std::min)(sum.end + lane_count<Real>, end)) {
        const std::size_t i = sum.end;
        under.ahead[0].fetch(i);
        over.ahead[0].fetch(i);
        const cell_lanes<Real> cell = cells_at<Real>(under, over, i);
        const Real mean = Formula::mean(cell);
        if (any_sign_bit(bit_or(Formula::signs(cell), sign_if_not_finite(mean)))) {
            break;
        }
        Real width = widths.at<Real>(i);
        if (end - i < lane_count<Real>) {
            width = where_finite(missing_from<Real>(end - i), width);
        }
        sum.volume = sum.volume + mean * width;
        sum.width = sum.width + width;
    }
}

/// What cells add to those west of them.
template <class Real>
struct east_sides {
    Real sides;  ///< The sum of the two east corners.
    Real centres;
    Real signs;
};

template <class Real, class Formula>
[[nodiscard]] EARTHWORK_KERNEL east_sides<Real> east_sides_at(const band_surface& under,
                                                              const band_surface& over,
                                                              std::size_t i) {
    const cell_lanes<Real> cell = cells_at<Real, true>(under, over, i);
    return {
        cell.se + cell.ne, cell.twice_centre,
        Formula::signs(cell_lanes<Real>{cell.se, cell.se, cell.ne, cell.ne, cell.twice_centre})};
}

/// `add_while_above` for groups of cells that have one width and one rule for their diagonals. Each
/// west side is then the east side before it, so only the east sides are tested and summed.
template <class Real, class Formula>
[[nodiscard]] EARTHWORK_KERNEL one_sign_sum<Real> sum_evenly_while_above(const band_surface& under,
                                                                         const band_surface& over,
                                                                         double width,
                                                                         std::size_t first,
                                                                         std::size_t end) {
    using namespace simd;
    const auto depth = [&](std::size_t row, std::size_t i) {
        return over.rows[row][i] - under.rows[row][i];
    };
    const double west = depth(0, first) + depth(1, first);
    if (!(depth(0, first) >= 0 && depth(1, first) >= 0 && west < HUGE_VAL)) {
        return {first, 0.0, 0.0};
    }
    Real sides = 0.0;
    Real centres = 0.0;
    std::size_t i = first;
    for (; i + widest <= end; i += widest) {
        under.ahead[0].fetch(i);
        over.ahead[0].fetch(i);
        east_sides<Real> next = east_sides_at<Real, Formula>(under, over, i);
        EARTHWORK_UNROLL_SHORT
        for (std::size_t k = lane_count<Real>; k < widest; k += lane_count<Real>) {
            const east_sides<Real> more = east_sides_at<Real, Formula>(under, over, i + k);
            next = {next.sides + more.sides, next.centres + more.centres,
                    bit_or(next.signs, more.signs)};
        }
        if (any_sign_bit(bit_or(sign_if_not_finite(next.sides), next.signs))) {
            break;
        }
        sides = sides + next.sides;
        centres = centres + next.centres;
    }
    // The mean is linear, and gives every corner the same weight.
    constexpr double share = 1.0 / lane_count<Real>;
    const Real ends = (west - (depth(0, i) + depth(1, i))) * share;
    return {i, Formula::mean(cell_lanes<Real>{sides, sides, ends, 0.0, centres}) * width,
            static_cast<double>(static_cast<std::ptrdiff_t>(i - first)) * share * width};
}

}  // namespace earthwork::detail
