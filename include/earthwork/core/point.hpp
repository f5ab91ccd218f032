#pragma once

#include <concepts>
#include <ranges>
#include <vector>

namespace earthwork {

/// A place in plan: x east, y north.
struct point2 {
    double x = 0;
    double y = 0;

    friend constexpr bool operator==(point2, point2) = default;
    friend constexpr point2 operator+(point2 a, point2 b) { return {a.x + b.x, a.y + b.y}; }
    friend constexpr point2 operator-(point2 a, point2 b) { return {a.x - b.x, a.y - b.y}; }
    friend constexpr point2 operator*(double k, point2 p) { return {k * p.x, k * p.y}; }
};

/// A place and its height.
struct point3 {
    double x = 0;
    double y = 0;
    double z = 0;

    friend constexpr bool operator==(const point3&, const point3&) = default;
};

/// Places joined in order. A closed line repeats its first place at the end.
using polyline = std::vector<point2>;

/// How to read a point type. Types with members `x`, `y` and `z` need nothing. For any other,
/// specialise this with static functions `x(p)`, `y(p)` and, if it has a height, `z(p)`.
template <class Point>
struct point_traits {};

template <class Point>
    requires requires(const Point& p) {
        { p.x } -> std::convertible_to<double>;
        { p.y } -> std::convertible_to<double>;
    }
/// Reads the members `x`, `y` and, if there is one, `z`.
struct point_traits<Point> {
    static constexpr auto x(const Point& p) { return p.x; }
    static constexpr auto y(const Point& p) { return p.y; }
    static constexpr auto z(const Point& p)
        requires std::convertible_to<decltype(p.z), double>
    {
        return p.z;
    }
};

/// A type from which `point_traits` reads x and y.
template <class Point>
concept point_2d = requires(const Point& p) {
    { point_traits<Point>::x(p) } -> std::convertible_to<double>;
    { point_traits<Point>::y(p) } -> std::convertible_to<double>;
};

/// A type from which `point_traits` reads x, y and z.
template <class Point>
concept point_3d = point_2d<Point> && requires(const Point& p) {
    { point_traits<Point>::z(p) } -> std::convertible_to<double>;
};

/// A container or a view of places in plan. Any heights are ignored.
template <class Range>
concept range_of_points_2d =
    std::ranges::input_range<Range> && point_2d<std::ranges::range_value_t<Range>>;

/// A container or a view of points with heights.
template <class Range>
concept range_of_points_3d =
    std::ranges::input_range<Range> && point_3d<std::ranges::range_value_t<Range>>;

/// A container, a view or an Eigen vector whose elements convert to double.
template <class Range>
concept range_of_numbers = std::ranges::input_range<Range> &&
                           std::constructible_from<double, std::ranges::range_reference_t<Range>>;

/// The place in plan of any point, through `point_traits`.
template <point_2d Point>
[[nodiscard]] constexpr point2 to_point2(const Point& p) {
    using traits = point_traits<Point>;
    return {static_cast<double>(traits::x(p)), static_cast<double>(traits::y(p))};
}

/// The same with its height.
template <point_3d Point>
[[nodiscard]] constexpr point3 to_point3(const Point& p) {
    const point2 place = to_point2(p);
    return {place.x, place.y, static_cast<double>(point_traits<Point>::z(p))};
}

}  // namespace earthwork

#include <earthwork/core/impl/point.hpp>
