#pragma once

#include <earthwork/terrain/detail/triangulation/given_faces.hpp>
#include <earthwork/terrain/tin.hpp>

#include <concepts>
#include <ranges>
#include <type_traits>
#include <utility>
#include <vector>

namespace earthwork {

/// A range whose elements give three integer vertex indices as `f[0]`, `f[1]` and `f[2]`.
template <class Range>
concept range_of_faces =
    std::ranges::input_range<Range> && requires(const std::ranges::range_value_t<Range>& f) {
        requires std::integral<std::remove_cvref_t<decltype(f[0])>>;
    };

/// A TIN from its vertices, and faces that index them from 0 and wind either way. Both keep their
/// order, and faces share the first of any equal vertices. Faces that repeat or have no area in
/// plan are left out, with a warning. Overlaps of up to a millionth of the area, which rounded
/// coordinates leave in files, also give a warning.
/// @throws invalid_input for a larger overlap, an index out of range, a coordinate that is not
/// finite, or no face with an area.
template <range_of_points_3d Points = std::vector<point3>, range_of_faces Faces = std::vector<face>>
[[nodiscard]] tin make_tin(Points&& vertices, Faces&& faces) {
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
    return detail::given_faces({std::move(points), std::move(indices)}).checked();
}

}  // namespace earthwork
