#pragma once

#include <earthwork/core/point.hpp>

#include <array>
#include <concepts>
#include <ranges>
#include <string_view>

namespace earthwork {

/// The terms of a model that is linear in its coefficients. Called with a place, measured from the
/// fit's origin, it gives the value of each term there, as in a `std::array`. It may also have
/// - `names`, one for each term, for messages;
/// - `static constexpr bool any_origin = true`, if moving the origin changes only the coefficients
///   and not the model, as for a full polynomial. The origin is then put among the points.
template <class Basis>
concept fit_basis = requires(const Basis& terms, point2 place) {
    { terms(place) } -> std::ranges::sized_range;
    { *std::ranges::begin(std::declval<decltype(terms(place))&>()) } -> std::convertible_to<double>;
};

namespace basis {

/// A height and a grade along x, which is the station of a profile.
struct line {
    static constexpr bool any_origin = true;
    static constexpr std::array<std::string_view, 2> names{"1", "x"};

    [[nodiscard]] constexpr std::array<double, 2> operator()(point2 p) const { return {1, p.x}; }
};

/// A height, and the slopes going east and north.
struct plane {
    static constexpr bool any_origin = true;
    static constexpr std::array<std::string_view, 3> names{"1", "x", "y"};

    [[nodiscard]] constexpr std::array<double, 3> operator()(point2 p) const {
        return {1, p.x, p.y};
    }
};

/// A plane with the three terms of second degree.
struct quadric {
    static constexpr bool any_origin = true;
    static constexpr std::array<std::string_view, 6> names{"1", "x", "y", "x^2", "xy", "y^2"};

    [[nodiscard]] constexpr std::array<double, 6> operator()(point2 p) const {
        return {1, p.x, p.y, p.x * p.x, p.x * p.y, p.y * p.y};
    }
};

}  // namespace basis

}  // namespace earthwork
