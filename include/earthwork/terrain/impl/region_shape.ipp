#pragma once

#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/terrain/detail/polygon/region_shape.hpp>
#include <earthwork/terrain/detail/polygon/ring_checks.hpp>
#include <earthwork/terrain/detail/polygon/trapezoids.hpp>

#include <algorithm>
#include <utility>

namespace earthwork::detail {

EARTHWORK_OUT_OF_LINE EARTHWORK_INLINE region_shape::region_shape(std::vector<polygon> given)
    : polygons(std::move(given)) {
    if (polygons.empty()) {
        throw invalid_input("a region needs at least one polygon");
    }
    edges = tidy_edges(polygons);
    edge_index = box_tree(edges.size(), [&](std::size_t i) { return edges[i].bounds(); });
    refuse_crossings(edges, edge_index);
    for (const ring_edge& edge : edges) {
        bounds.extend(edge.from);
    }
    for (std::size_t part = 0; part < polygons.size(); ++part) {
        area += signed_area(polygons[part].outline);
        for (const polyline& hole : polygons[part].holes) {
            area += signed_area(hole);
        }
        if (polygons.size() > 1 && !polygons[part].holes.empty()) {
            // Swept together, a stray hole could hide inside another polygon.
            const auto first = std::partition_point(
                edges.begin(), edges.end(), [&](const ring_edge& e) { return e.part < part; });
            const auto end = std::partition_point(
                first, edges.end(), [&](const ring_edge& e) { return e.part == part; });
            static_cast<void>(trapezoids_of({first, end}, bounds.low));
        }
    }
    parts = trapezoids_of(edges, bounds.low);
    if (parts.empty() || !(area > 0)) {
        throw invalid_input(text("the region at ", bounds.centre(), " is all holes"),
                            {.place = bounds.centre()});
    }
    part_index = box_tree(parts.size(), [&](std::size_t i) { return part_bounds(i); });
}

}  // namespace earthwork::detail
