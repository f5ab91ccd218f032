#pragma once

#include <earthwork/io/detail/dxf/groups.hpp>

#include <cmath>
#include <numbers>
#include <span>

namespace earthwork::detail::dxf {

[[nodiscard]] constexpr point3 operator+(const point3& a, const point3& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}

[[nodiscard]] constexpr point3 operator-(const point3& a, const point3& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}

[[nodiscard]] constexpr point3 operator*(double k, const point3& p) {
    return {k * p.x, k * p.y, k * p.z};
}

[[nodiscard]] constexpr point3 vector_product(const point3& a, const point3& b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

[[nodiscard]] inline double length_of(const point3& p) {
    return std::sqrt(p.x * p.x + p.y * p.y + p.z * p.z);
}

inline constexpr double full_turn = 2 * std::numbers::pi;
inline constexpr double degree = full_turn / 360;

/// An affine map, by where it takes the origin and the unit vectors.
struct frame {
    point3 x{1, 0, 0};
    point3 y{0, 1, 0};
    point3 z{0, 0, 1};
    point3 origin{};

    [[nodiscard]] point3 turned(const point3& v) const { return v.x * x + v.y * y + v.z * z; }
    [[nodiscard]] point3 placed(const point3& p) const { return origin + turned(p); }

    void place(std::span<point3> points) const {
        for (point3& p : points) {
            p = placed(p);
        }
    }
};

/// The object coordinate system of a flat entity, from its extrusion direction, by the Reference's
/// "arbitrary axis algorithm". A mirrored entity has the direction (0, 0, -1), and so its x and its
/// elevation change sign.
[[nodiscard]] inline frame object_frame(const fields& entity) {
    point3 up{entity.number(210), entity.number(220), entity.number(230, 1)};
    // Such a tilt is the rounding of an edit, but it would show in heights far from the origin.
    constexpr double no_tilt = 1e-11;
    if (std::abs(up.x) + std::abs(up.y) <= no_tilt * std::abs(up.z)) {
        const double side = up.z < 0 ? -1 : 1;
        return {.x = {side, 0, 0}, .z = {0, 0, side}};
    }
    up = 1 / length_of(up) * up;
    const bool polar = std::abs(up.x) < 1.0 / 64 && std::abs(up.y) < 1.0 / 64;
    point3 east = vector_product(polar ? point3{0, 1, 0} : point3{0, 0, 1}, up);
    east = 1 / length_of(east) * east;
    return {east, vector_product(up, east), up};
}

}  // namespace earthwork::detail::dxf
