#pragma once

#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/method/triangles.hpp>

#include <optional>

namespace earthwork::detail {

/// The surfaces node by node, if one is a grid and the other a plane or a grid of the same layout.
/// They must outlive the result.
[[nodiscard]] inline std::optional<grid_pair> aligned_pair(const surface& ground,
                                                           const surface& design) {
    const grid_view* const under = ground.as_grid();
    const grid_view* const over = design.as_grid();
    if (under != nullptr && over != nullptr && under->layout() == over->layout()) {
        return pair_of(*under, *over);
    }
    if (under != nullptr && design.as_plane() != nullptr) {
        return pair_of(*under, *design.as_plane());
    }
    if (over != nullptr && ground.as_plane() != nullptr) {
        return grid_pair{node_heights(*ground.as_plane(), over->layout()), node_heights(*over)};
    }
    return std::nullopt;
}

/// The exact volumes by the vector loop, or nothing unless the surfaces are an `aligned_pair`.
[[nodiscard]] inline std::optional<volumes> aligned_cut_fill(const surface& ground,
                                                             const surface& design,
                                                             const std::optional<region>& boundary,
                                                             const execution& run) {
    if (const auto site = aligned_pair(ground, design)) {
        return boundary ? sum_inside(*site, *boundary, method::triangles{}, {run})
                        : sum_grid(*site, method::triangles{}, {run});
    }
    return std::nullopt;
}

}  // namespace earthwork::detail
