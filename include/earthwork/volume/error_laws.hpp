#pragma once

#include <earthwork/volume/detail/grid/aligned.hpp>
#include <earthwork/volume/method/cell.hpp>

namespace earthwork {

/// What an approximate formula gives, less the exact value.
struct formula_error {
    double volume = 0;
    /// Over what the approximate formula gives, as Mulin has it. Infinite if that alone is zero.
    double share = 0;
};

/// A cross-section of a prismatoid, as a rectangle of the same area.
struct prismatoid_end {
    double width = 0;
    double height = 0;
};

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

/// The net of a cell by squares less that by triangles, F/12 (s1 - s2), where s2 is the sum of the
/// working heights on the diagonal and s1 that of the others (Mulin 1974, eq. 17-18). The diagonal
/// is the one that `one.centre` lies on. The share is within a third if the cell has one sign, and
/// has no bound if it is mixed.
/// @throws invalid_input for a size that is not above zero, or a height that is not finite.
[[nodiscard]] inline formula_error squares_error(const method::cell& one) {
    return detail::error_against(one.area() / 12 * detail::twist_of(one), one.area() * one.mean());
}

/// The same for a whole site (eq. 36 and 42). With even spacing and all diagonals parallel, all
/// cancels but the four outer corners, so a small total says nothing of the cells.
/// @throws invalid_input unless one surface is a grid, and the other a level, a plane or a grid of
/// the same layout.
[[nodiscard]] inline formula_error squares_error(const surface& ground, const surface& design) {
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

/// The net of a cell split along the wrong diagonal less that along the one that `one.centre` lies
/// on, F/6 (s1 - s2) (eq. 21-22). In a cell of one sign the share is from -1 to 1/2.
/// @throws invalid_input as `squares_error` does.
[[nodiscard]] inline formula_error diagonal_error(const method::cell& one) {
    const double error = one.area() / 6 * detail::twist_of(one);
    return detail::error_against(error, one.area() * one.mean() + error / 2);
}

/// The volume by average end areas less that of the prismatoid between the same ends (eq. 5-6). The
/// share is at most a third, for a pyramid, and has no lower bound.
/// @throws invalid_input for a measure that is below zero or not finite.
[[nodiscard]] inline formula_error end_area_error(prismatoid_end first, prismatoid_end last,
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
