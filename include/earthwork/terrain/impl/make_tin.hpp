#pragma once

#include <earthwork/core/detail/messages/text.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/make_tin.hpp>

#include <utility>
#include <vector>

namespace earthwork {

namespace detail {

/// From vertices, and faces whose indices are in range.
[[nodiscard]] EARTHWORK_INLINE tin checked_tin(tin_parts parts);

}  // namespace detail

template <range_of_points_3d Points, range_of_faces Faces>
tin make_tin(Points&& vertices, Faces&& faces) {
    std::vector<point3> points = detail::copy_points<point3>(vertices);
    std::vector<face> indices;
    for (const auto& f : faces) {
        const auto refuse = [&](const auto&... fault) {
            throw invalid_input(detail::text("face ", indices.size(), fault...),
                                {.elements = {indices.size()}});
        };
        if constexpr (std::ranges::sized_range<decltype(f)>) {
            if (std::ranges::size(f) != 3) {
                refuse(" has ", std::ranges::size(f), " corners, not three");
            }
        }
        for (const auto index : {f[0], f[1], f[2]}) {
            if (std::cmp_less(index, 0) || std::cmp_greater_equal(index, points.size())) {
                refuse(" names vertex ", index, ", but there are ", points.size(), " vertices");
            }
        }
        indices.push_back({static_cast<std::uint32_t>(f[0]), static_cast<std::uint32_t>(f[1]),
                           static_cast<std::uint32_t>(f[2])});
    }
    return detail::checked_tin({std::move(points), std::move(indices)});
}

}  // namespace earthwork
