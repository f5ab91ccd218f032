#pragma once

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/terrain/detail/polygon/region_clipper.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// What two regions share.
struct region_overlap {
    double area = 0;
    point2 place{};         ///< Its centroid.
    bool is_sliver = true;  ///< It is nothing, or no wider than rounded corners explain.
};

/// Twice the mean width that a sliver may have beside a region of some area.
[[nodiscard]] inline double drafting_slip(double area) {
    constexpr double usual_share = 1e-4;  // Of its side.
    // Corners are mostly written to 0.001, and two edges through such may be 0.0014 out. That is a
    // slip even on a small lot, up to a larger share.
    constexpr double three_decimals = 3e-3;
    constexpr double largest_share = 1e-3;
    const double side = std::sqrt(area);
    return std::clamp(three_decimals, usual_share * side, largest_share * side);
}

[[nodiscard]] inline region_overlap overlap_of(const region& one, const region& other) {
    const double widest = drafting_slip((std::min)(one.area(), other.area()));
    const region_shape& shape = region_access::shape(one);
    const point2 origin = shape.bounds.low;
    region_clipper clipper(other, origin);
    region_overlap shared;
    point2 moment;
    for (const trapezoid& part : shape.parts) {
        piece whole;
        for (const point2 p : part) {
            whole.add({p.x, p.y, 0, 0});
        }
        clipper.split(whole, [&](piece& common) {
            const point2 a = common[0].place();
            double area = 0;
            for (std::size_t i = 2; i < common.size(); ++i) {
                const point2 b = common[i - 1].place();
                const point2 c = common[i].place();
                const double own = (std::max)(cross(b - a, c - a) / 2, 0.0);
                area += own;
                moment = moment + (own / 3) * (a + b + c);
            }
            const point2 size = common.bounds().size();
            shared.area += area;
            shared.is_sliver = shared.is_sliver && 2 * area <= widest * std::hypot(size.x, size.y);
        });
    }
    // Outlines of very many corners fall into parts that are all slivers.
    double perimeter = 0;
    for (const ring_edge& edge : shape.edges) {
        perimeter += std::hypot(edge.to.x - edge.from.x, edge.to.y - edge.from.y);
    }
    shared.is_sliver = shared.is_sliver && shared.area <= widest * perimeter;
    shared.place = shared.area > 0 ? origin + (1 / shared.area) * moment : origin;
    return shared;
}

/// Regions may touch. Two that share more than a sliver along their edges are refused.
/// @param both What the message calls them, such as "terraces a and b".
inline void refuse_overlap(const region& one, const region& other, std::string_view both,
                           std::vector<std::size_t> elements) {
    if (const region_overlap shared = overlap_of(one, other); !shared.is_sliver) {
        throw_hinted(hinted(both, " overlap by an area of ", quoted_area(shared.area), " around ",
                            shared.place),
                     {.elements = std::move(elements), .place = shared.place});
    }
}

}  // namespace earthwork::detail
