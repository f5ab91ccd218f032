#pragma once

#include <earthwork/core/detail/numeric/predicates.hpp>
#include <earthwork/terrain/region.hpp>

#include <memory>
#include <utility>

namespace earthwork {

EARTHWORK_INLINE region::region(std::vector<polygon> polygons)
    : shape_(std::make_shared<const detail::region_shape>(std::move(polygons))) {}

EARTHWORK_INLINE region::region(polygon one) : region(std::vector<polygon>{std::move(one)}) {}

EARTHWORK_INLINE region::region(std::initializer_list<point2> outline)
    : region(polygon{.outline = outline}) {}

EARTHWORK_INLINE region::region(const box& b)
    : region({b.low, point2{b.high.x, b.low.y}, b.high, point2{b.low.x, b.high.y}}) {}

// By the winding number, counted along a ray to the east.
EARTHWORK_INLINE bool region::contains(point2 place) const {
    int winding = 0;
    bool on_edge = false;
    const box ray{place, {shape_->bounds.high.x, place.y}};
    shape_->edge_index.search_in(ray, [&](std::size_t i) {
        const detail::ring_edge& edge = shape_->edges[i];
        if (!edge.bounds().meets(ray)) {
            return;
        }
        const int side = detail::orientation(edge.from, edge.to, place);
        on_edge = on_edge || (side == 0 && edge.bounds().contains(place));
        if (edge.from.y <= place.y && place.y < edge.to.y && side > 0) {
            ++winding;
        } else if (edge.to.y <= place.y && place.y < edge.from.y && side < 0) {
            --winding;
        }
    });
    return on_edge || winding != 0;
}

}  // namespace earthwork
