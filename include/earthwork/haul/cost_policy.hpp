#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/core/point.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <limits>

namespace earthwork {

/// The cost of a pair that no route may join.
inline constexpr double forbidden = std::numeric_limits<double>::infinity();

/// `policy(from, to)` is the cost of carrying one unit, or `forbidden`. It takes two `point3`, or
/// else two `point2`. It is called from several threads at once, and also on places between the
/// given ones. If it also has `way(from, to)`, which gives the `polyline` from one `point2` to the
/// other, a plan keeps the turns and the drawings follow them.
template <class Policy>
concept cost_policy = requires(const Policy& policy, const point3& place) {
    { policy(place, place) } -> std::convertible_to<double>;
} || requires(const Policy& policy, const point2& place) {
    { policy(place, place) } -> std::convertible_to<double>;
};

/// A policy that lets the solver pass over far pairs unseen. `policy.gradient(from, to)` is a
/// `point2` or `point3` g such that the cost from any a to any b is at least g . (b - a). The
/// nearer that is to equality at `from` and `to`, the fewer pairs are priced. It takes two
/// `point3`, or two `point2` if the cost takes only those.
///
/// The plan's proof is checked without the gradient, and made again without it if it fails. A
/// gradient that is inherited is checked on every pair, once; the policy's own on 16 million.
template <class Policy>
concept bounded_cost_policy =
    cost_policy<Policy> && (requires(const Policy& policy, const point3& place) {
        { policy.gradient(place, place) } -> point_2d;
    } || (!std::invocable<const Policy&, const point3&, const point3&> &&
          requires(const Policy& policy, const point2& place) {
              { policy.gradient(place, place) } -> point_2d;
          }));

namespace haul_cost {

/// The distance in plan.
struct straight_line {
    [[nodiscard]] double operator()(const point3& from, const point3& to) const {
        const point2 way{to.x - from.x, to.y - from.y};
        return std::sqrt(detail::dot(way, way));
    }

    [[nodiscard]] static point2 gradient(const point3& from, const point3& to) {
        const point2 way{to.x - from.x, to.y - from.y};
        const double length = std::sqrt(detail::dot(way, way));
        constexpr double shortest = 1e-150;  // The square of much less would underflow.
        return length > shortest ? (1 / length) * way : point2{};
    }
};

/// The distance east or west plus the distance north or south.
struct along_axes {
    [[nodiscard]] double operator()(const point3& from, const point3& to) const {
        return std::abs(to.x - from.x) + std::abs(to.y - from.y);
    }

    [[nodiscard]] static point2 gradient(const point3& from, const point3& to) {
        return {std::copysign(1.0, to.x - from.x), std::copysign(1.0, to.y - from.y)};
    }
};

/// The distance in plan, plus a penalty for the height gained. Going down earns nothing.
class uphill {
public:
    /// @param penalty The level distance that costs as much as one unit of rise.
    /// @throws invalid_input if it is negative.
    explicit uphill(double penalty) : penalty_(penalty) {
        detail::require_not_negative(penalty, "the penalty for hauling uphill");
    }

    [[nodiscard]] double operator()(const point3& from, const point3& to) const {
        return straight_line{}(from, to) + penalty_ * (std::max)(0.0, to.z - from.z);
    }

    [[nodiscard]] point3 gradient(const point3& from, const point3& to) const {
        const point2 level = straight_line::gradient(from, to);
        return {level.x, level.y, to.z > from.z ? penalty_ : 0};
    }

private:
    double penalty_;
};

}  // namespace haul_cost
}  // namespace earthwork
