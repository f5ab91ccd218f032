#pragma once

#include <earthwork/terrain/detail/polygon/join_segments.hpp>
#include <earthwork/terrain/tin.hpp>

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Closed lines round the faces for which `is_in(index)` holds, with those on their left.
template <class IsIn>
[[nodiscard]] std::vector<polyline> face_outlines(std::span<const point3> vertices,
                                                  std::span<const face> faces,
                                                  std::span<const face> neighbours,
                                                  const IsIn& is_in) {
    std::vector<line_segment> sides;
    for (std::size_t side = 0; side < 3 * faces.size(); ++side) {
        const std::uint32_t other = neighbours[side / 3][side % 3];
        if (is_in(side / 3) && (other == no_face || !is_in(other))) {
            sides.push_back({to_point2(vertices[faces[side / 3][side % 3]]),
                             to_point2(vertices[faces[side / 3][(side + 1) % 3]])});
        }
    }
    return join_segments(std::move(sides), {});
}

}  // namespace earthwork::detail
