#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/core/point.hpp>
#include <earthwork/haul/haul_plan.hpp>

#include <cstddef>
#include <optional>
#include <vector>

namespace earthwork {

/// Routes that start near each other and end near each other, as one.
struct haul_arrow {
    point2 from{};  ///< The centre of gravity of their starts.
    point2 to{};    ///< The same for their ends.
    double volume = 0;
    std::size_t routes = 0;
    /// In a plan whose routes turn, the whole way of the route that is most like the rest. A line
    /// between the two centres could pass through an obstacle.
    polyline way{};
};

/// How far `bundle_routes` gathers the routes.
struct bundle_options {
    /// At most this many, except that a pit or a tip never shares an arrow. Without a number, up to
    /// 40 routes stay as they are, and more make 20 arrows.
    std::optional<std::size_t> arrows{};
};

/// A plan's routes as a few arrows, largest first. They keep the volume and its static moments.
/// Soil that stays in its cell has no arrow.
/// @throws invalid_input if no arrows are allowed.
[[nodiscard]] EARTHWORK_INLINE std::vector<haul_arrow> bundle_routes(
    const haul_plan& plan, const bundle_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/bundle_routes.ipp>
#endif
