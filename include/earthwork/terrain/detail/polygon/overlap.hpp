#pragma once

#include <earthwork/terrain/detail/polygon/region_clipper.hpp>

#include <cmath>
#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Regions may touch. Two that share more than a sliver of rounding along their edges are refused.
/// @param both What the message calls them, such as "terraces a and b".
inline void refuse_overlap(const region& one, const region& other, std::string_view both,
                           std::vector<std::size_t> elements) {
    const region_shape& shape = region_access::shape(one);
    const point2 origin = shape.bounds.low;
    region_clipper clipper(other, origin);
    double shared = 0;
    point2 moment;
    for (const trapezoid& part : shape.parts) {
        piece whole;
        for (const point2 p : part) {
            whole.add({p.x, p.y, 0, 0});
        }
        clipper.split(whole, [&](piece& common) {
            const point2 a = common[0].place();
            for (std::size_t i = 2; i < common.size(); ++i) {
                const point2 b = common[i - 1].place();
                const point2 c = common[i].place();
                const double area = cross(b - a, c - a) / 2;
                shared += area;
                moment = moment + (area / 3) * (a + b + c);
            }
        });
    }
    // The area of a strip along the edges, as wide as a hundred roundings of their coordinates.
    constexpr double strip_tolerance = 1e-14;
    const double span = shape.bounds.size().x + shape.bounds.size().y;
    if (shared > strip_tolerance * span * (span + std::abs(origin.x) + std::abs(origin.y))) {
        const point2 place = origin + (1 / shared) * moment;
        throw invalid_input(text(both, " overlap by an area of ", shared, " around ", place),
                            {.elements = std::move(elements), .place = place});
    }
}

}  // namespace earthwork::detail
