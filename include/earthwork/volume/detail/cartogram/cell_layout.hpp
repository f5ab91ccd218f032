#pragma once

#include <earthwork/core/detail/runtime/function_ref.hpp>
#include <earthwork/core/detail/runtime/memory_limit.hpp>
#include <earthwork/terrain/grid_layout.hpp>
#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/detail/cartogram/cell_costs.hpp>
#include <earthwork/volume/detail/pieces/pieces.hpp>
#include <earthwork/volume/detail/pieces/tolerances.hpp>

#include <algorithm>
#include <cmath>
#include <optional>

namespace earthwork::detail {

inline constexpr double most_cells = 1e8;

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

/// @param count Of columns and of rows.
/// @param covered_area Asked only if the cells would not fit were they all covered.
/// @throws invalid_input for cells that cannot fit in memory, or over 100 million.
inline void require_room_for_cells(point2 count, double cell, cell_cost cost,
                                   function_ref<double()> covered_area) {
    const double laid = count.x * count.y;
    if (laid <= most_cells && fits_in_memory(laid * (cost.laid + cost.covered))) {
        return;
    }
    const double bytes =
        laid * cost.laid + (std::min)(laid, covered_area() / cell / cell) * cost.covered;
    if (laid <= most_cells && fits_in_memory(bytes)) {
        return;
    }
    const double too_many =
        (std::max)(bytes / (advised_share_of_memory * memory_within_reach()), laid / most_cells);
    const double advised = cell * std::sqrt(too_many);
    refuse_work(
        text("a cell size of ", cell, " makes ", count.x, " by ", count.y, " cells",
             laid > most_cells ? ", and the limit is 100 million. They need " : ", which need ",
             memory_words(bytes), ": use larger cells, such as "),
        "cell", std::isfinite(advised) ? round_size_from(advised) : 1);
}

/// Square cells over a box that is not empty. Without a size they are about sixteen along its
/// longer side; without a place for a node, they start at its corner.
/// @throws invalid_input for a size that is not above zero, or as `require_room_for_cells`.
[[nodiscard]] inline grid_layout cells_over(const box& bounds, std::optional<double> size,
                                            std::optional<point2> node, double rotation,
                                            cell_cost cost, function_ref<double()> covered_area) {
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
    require_room_for_cells(count, cell, cost, covered_area);
    return {.columns = static_cast<std::size_t>(count.x) + 1,
            .rows = static_cast<std::size_t>(count.y) + 1,
            .spacing = {cell, cell},
            .origin = anchor + cell * (first.x * east + first.y * north),
            .rotation = rotation};
}

/// Over the bounds of a site.
[[nodiscard]] inline grid_layout cells_over(const pieces& site, std::optional<double> size,
                                            std::optional<point2> node, double rotation,
                                            cell_cost cost) {
    return cells_over(site.bounds(), size, node, rotation, cost, [&] {
        return cut_fill(site.ground(), site.design(), {.boundary = site.boundary()}).area;
    });
}

/// For work that keeps at least one number for each cell.
[[nodiscard]] inline grid_layout cells_over(const box& bounds, std::optional<double> size,
                                            std::optional<point2> node, double rotation) {
    return cells_over(bounds, size, node, rotation, raster_cell_cost, [] { return 0.0; });
}

}  // namespace earthwork::detail
