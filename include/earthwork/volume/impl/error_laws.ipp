#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/volume/detail/grid/aligned.hpp>
#include <earthwork/volume/error_laws.hpp>

namespace earthwork {
namespace detail {

[[nodiscard]] inline formula_error error_against(double error, double approximate) {
    if (approximate == 0) {
        return {error, error == 0 ? 0 : std::copysign(HUGE_VAL, error)};
    }
    return {error, error / approximate};
}

/// Mulin's sigma 1 less sigma 2: the corners off the diagonal less those on it.
/// @throws invalid_input if the cell is not one.
[[nodiscard]] inline double twist_of(const method::cell& one) {
    require_positive(one.size.x, "the cell's width");
    require_positive(one.size.y, "the cell's length");
    require_finite(one.mean() + one.centre, "each working height of the cell");
    return 4 * (one.mean() - one.centre);
}

}  // namespace detail

EARTHWORK_INLINE formula_error squares_error(const method::cell& one) {
    return detail::error_against(one.area() / 12 * detail::twist_of(one), one.area() * one.mean());
}

EARTHWORK_INLINE formula_error squares_error(const surface& ground, const surface& design) {
    const auto site = detail::aligned_pair(ground, design);
    if (!site) {
        throw invalid_input(
            "the error of squares needs a grid, and a level, a plane or a grid of the same layout");
    }
    double error = 0;
    double net = 0;
    for (std::size_t row = 0; row < site->rows().cells(); ++row) {
        for (std::size_t column = 0; column < site->columns().cells(); ++column) {
            const method::cell one = detail::cell_of(*site, column, row);
            if (std::isfinite(one.mean())) {
                error += squares_error(one).volume;
                net += one.area() * one.mean();
            }
        }
    }
    return detail::error_against(error, net);
}

EARTHWORK_INLINE formula_error diagonal_error(const method::cell& one) {
    const double error = one.area() / 6 * detail::twist_of(one);
    return detail::error_against(error, one.area() * one.mean() + error / 2);
}

EARTHWORK_INLINE formula_error end_area_error(prismatoid_end first, prismatoid_end last,
                                              double length) {
    detail::require_not_negative(length, "the prismatoid's length");
    for (const prismatoid_end& end : {first, last}) {
        detail::require_not_negative(end.width, "the width of a prismatoid's end");
        detail::require_not_negative(end.height, "the height of a prismatoid's end");
    }
    return detail::error_against(
        length / 6 * (first.width - last.width) * (first.height - last.height),
        length / 2 * (first.width * first.height + last.width * last.height));
}

}  // namespace earthwork
