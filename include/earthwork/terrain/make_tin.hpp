#pragma once

#include <earthwork/core/detail/messages/wrong_type.hpp>
#include <earthwork/terrain/tin.hpp>

#include <concepts>
#include <ranges>
#include <type_traits>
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
/// plan are left out, with a warning. Overlaps that rounded coordinates leave in files also give a
/// warning: up to a millionth of the area, or a thousandth in slivers under 0.02 wide.
/// @throws invalid_input for a larger overlap, an index out of range, a coordinate that is not
/// finite, or no face with an area.
template <range_of_points_3d Points = std::vector<point3>, range_of_faces Faces = std::vector<face>>
[[nodiscard]] tin make_tin(Points&& vertices, Faces&& faces);

/// For a short message when a type is wrong.
template <class Faces = std::vector<face>>
tin make_tin(detail::wrong_points_3d<>, Faces&&);

}  // namespace earthwork

#include <earthwork/terrain/impl/make_tin.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/make_tin.ipp>
#endif
