#pragma once

#include <earthwork/terrain/tin.hpp>

#include <cstdint>
#include <map>
#include <span>
#include <vector>

namespace earthwork::detail {

/// Closed lines round the faces for which `is_in(index)` holds, with those on their left.
template <class IsIn>
[[nodiscard]] std::vector<polyline> face_outlines(std::span<const point3> vertices,
                                                  std::span<const face> faces,
                                                  std::span<const face> neighbours, const IsIn& is_in) {
    std::multimap<std::uint32_t, std::uint32_t> onward;
    for (std::size_t side = 0; side < 3 * faces.size(); ++side) {
        const std::uint32_t other = neighbours[side / 3][side % 3];
        if (is_in(side / 3) && (other == no_face || !is_in(other))) {
            onward.emplace(faces[side / 3][side % 3], faces[side / 3][(side + 1) % 3]);
        }
    }
    std::vector<polyline> lines;
    while (!onward.empty()) {
        const std::uint32_t first = onward.begin()->first;
        polyline& line = lines.emplace_back(polyline{to_point2(vertices[first])});
        std::uint32_t at = first;
        do {
            at = onward.extract(onward.lower_bound(at)).mapped();
            line.push_back(to_point2(vertices[at]));
        } while (at != first);
    }
    return lines;
}

}  // namespace earthwork::detail
