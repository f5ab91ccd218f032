#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/core/detail/index/box_tree.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/detail/polygon/rings.hpp>
#include <earthwork/terrain/polygon.hpp>

#include <vector>

namespace earthwork::detail {

/// A region as it is prepared for clipping.
struct region_shape {
    std::vector<polygon> polygons;
    box bounds;
    double area = 0;
    std::vector<ring_edge> edges;
    box_tree edge_index;
    std::vector<trapezoid> parts;  ///< In coordinates from `bounds.low`.
    box_tree part_index;

    /// @throws invalid_input as `region` does.
    explicit region_shape(std::vector<polygon> given);

    [[nodiscard]] box part_bounds(std::size_t i) const {
        box all;
        for (const point2 corner : parts[i]) {
            all.extend(corner);
        }
        return all;
    }
};

struct region_access;

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/region_shape.ipp>
#endif
