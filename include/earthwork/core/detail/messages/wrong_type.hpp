#pragma once

// One short message for a wrong type, from every entry point. Beside a template that takes points,
// declare an overload with one of these types in their place, and leave it undefined. Only a wrong
// argument converts to it, by a deleted constructor, so the compiler quotes that constructor's line
// where it would otherwise print a page of candidates. To a concept, the call is still invalid.

#include <earthwork/core/point.hpp>

#include <concepts>
#include <ranges>
#include <span>
#include <type_traits>

namespace earthwork::detail {

/// A type that is no `Meant`. Numbers are left out as well, so that a list of one element in braces
/// still reaches the overload that it is meant for.
template <class Given, class Meant>
concept other_than =
    !std::is_scalar_v<std::remove_cvref_t<Given>> && !std::convertible_to<Given, Meant>;

/// Stands in for points with heights.
/// @tparam Also `surface`, where another overload takes one in their place.
template <class Also = point3>
struct wrong_points_3d {
    template <other_than<point3> Given>
        requires(!range_of_points_3d<Given> && !std::convertible_to<Given, Also> &&
                 (std::ranges::range<Given> || std::same_as<Also, point3>))
    wrong_points_3d(Given&&) = delete;  // Needs a range of points: x, y, z or point_traits.

    template <other_than<point3> Given>
        requires(!std::ranges::range<Given> && !std::convertible_to<Given, Also> &&
                 !std::same_as<Also, point3>)
    wrong_points_3d(Given&&) = delete;  // Needs points, a level, plane, tin, grid or grid_traits.
};

/// Stands in for places in plan.
template <class Also = point2>
struct wrong_points_2d {
    template <other_than<point2> Given>
        requires(!range_of_points_2d<Given> && !std::convertible_to<Given, Also>)
    wrong_points_2d(Given&&) = delete;  // Needs a range of points: x, y or point_traits.
};

/// Stands in for one place in plan.
struct wrong_point_2d {
    template <other_than<point2> Given>
        requires(!point_2d<Given>)
    wrong_point_2d(const Given&) = delete;  // Needs a point: x, y or point_traits.
};

/// Stands in for weights.
struct wrong_weights {
    template <std::ranges::range Given>
        requires(!range_of_numbers<Given> && !std::convertible_to<Given, std::span<const double>>)
    wrong_weights(Given&&) = delete;  // Needs a range of numbers: one weight for each point.
};

/// A type that converts to none of these. A class whose constructors take them gives it an explicit
/// deleted one. An implicit one would make the caller's own overloads ambiguous.
template <class Given, class... Taken>
concept converts_to_none = ((!std::derived_from<std::remove_cvref_t<Given>, Taken> &&
                             !std::is_convertible_v<Given, Taken> &&
                             !requires(Given&& given) { given.operator Taken(); }) &&
                            ...);

}  // namespace earthwork::detail
