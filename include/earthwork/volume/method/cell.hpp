#pragma once

#include <earthwork/core/point.hpp>
#include <earthwork/volume/volumes.hpp>

#include <array>
#include <concepts>

namespace earthwork {
namespace method {

/// One rectangle of a grid, as a method sees it. Working heights are design less ground, so fill is
/// positive, and none is missing.
struct cell {
    /// Working heights anticlockwise from the south-west: SW, SE, NE, NW.
    std::array<double, 4> corners{};
    point2 size{1, 1};
    /// The working height in the middle, with each surface split along its own diagonal. It starts
    /// as that of the rising diagonal.
    double centre = (corners[0] + corners[2]) / 2;

    [[nodiscard]] constexpr double area() const { return size.x * size.y; }

    /// Whether one corner is in cut and another in fill.
    [[nodiscard]] constexpr bool mixed() const {
        const auto& [sw, se, ne, nw] = corners;
        return (sw < 0 || se < 0 || ne < 0 || nw < 0) && (sw > 0 || se > 0 || ne > 0 || nw > 0);
    }

    /// Of the four corners.
    [[nodiscard]] constexpr double mean() const {
        return ((corners[0] + corners[2]) + (corners[1] + corners[3])) / 4;
    }
};

}  // namespace method

/// A formula for the `cut` and `fill` of one cell. It is called on several threads at once, and the
/// areas that it returns are ignored.
///
/// If a cell that is not `mixed()` holds its area times its `mean()`, say so with
/// `static constexpr bool mean_if_one_sign = true`. Such cells are then summed in vector registers,
/// and the formula is asked only for the others.
template <class Method>
concept cell_method = requires(const Method& formula, const method::cell& cell) {
    { formula(cell) } -> std::same_as<volumes>;
};

}  // namespace earthwork
