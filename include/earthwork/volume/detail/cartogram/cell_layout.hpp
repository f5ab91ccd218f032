#pragma once

#include <earthwork/terrain/grid_layout.hpp>
#include <earthwork/volume/detail/pieces/tolerances.hpp>

#include <cmath>
#include <optional>

namespace earthwork::detail {

/// The least of 1, 2, 2.5 and 5 times a power of ten that is not below `value`.
[[nodiscard]] inline double round_size_from(double value) {
    const double power = std::pow(10.0, std::floor(std::log10(value)));
    for (const double step : {1.0, 2.0, 2.5, 5.0}) {
        if (step * power >= value * (1 - same_size)) {
            return step * power;
        }
    }
    return 10 * power;
}

/// Square cells over a box that is not empty. Without a size they are about sixteen along its
/// longer side; without a place for a node, they start at its corner.
/// @throws invalid_input for a size that is not above zero, or that makes over 1e8 cells.
[[nodiscard]] inline grid_layout cells_over(const box& bounds, std::optional<double> size,
                                            std::optional<point2> node, double rotation) {
    const double longer = (std::max)(bounds.size().x, bounds.size().y);
    const double cell = size ? *size : round_size_from(longer / 16);
    require_positive(cell, "the cell size");
    require_finite(rotation, "the cells' rotation");
    const point2 anchor = node.value_or(bounds.low);
    require_finite(anchor.x + anchor.y, "the cells' origin");

    const point2 east = turned_from_east(rotation);
    const point2 north{-east.y, east.x};
    box span;
    for (const point2 p : {bounds.low, point2{bounds.high.x, bounds.low.y}, bounds.high,
                           point2{bounds.low.x, bounds.high.y}}) {
        span.extend(point2{dot(p - anchor, east) / cell, dot(p - anchor, north) / cell});
    }
    const point2 first{std::floor(span.low.x), std::floor(span.low.y)};
    const point2 count{(std::max)(1.0, std::ceil(span.high.x) - first.x),
                       (std::max)(1.0, std::ceil(span.high.y) - first.y)};
    if (count.x * count.y > 1e8) {
        throw invalid_input(text("a cell size of ", cell, " makes ", count.x, " by ", count.y,
                                 " cells, and the limit is 100 million: use larger cells"));
    }
    return {.columns = static_cast<std::size_t>(count.x) + 1,
            .rows = static_cast<std::size_t>(count.y) + 1,
            .spacing = {cell, cell},
            .origin = anchor + cell * (first.x * east + first.y * north),
            .rotation = rotation};
}

}  // namespace earthwork::detail
