#pragma once

// What obstacles hide. A line is blocked if it so much as touches an edge, which exact predicates
// decide, so nothing slips between two obstacles that touch. Ways therefore run between places that
// stand off the edges by a `clearance`. Only sight is decided there: lengths are measured between
// the true places.

#include <earthwork/core/detail/index/box_tree.hpp>
#include <earthwork/core/detail/numeric/predicates.hpp>
#include <earthwork/haul/cost_policy.hpp>
#include <earthwork/haul/obstacle.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] inline double leg_length(point2 from, point2 to) {
    return std::sqrt(dot(to - from, to - from));
}

/// A place on free ground.
struct free_place {
    point2 at;   ///< For lengths. It may lie on an edge.
    point2 eye;  ///< For sight: the same, or just off that edge.
};

/// With the obstacle on its left.
struct obstacle_edge {
    point2 from;
    point2 to;
    std::uint32_t before;
    std::uint32_t after;

    [[nodiscard]] point2 way() const { return (1 / leg_length(from, to)) * (to - from); }
    [[nodiscard]] point2 outwards() const { return {way().y, -way().x}; }

    [[nodiscard]] box bounds() const {
        box both{from, from};
        both.extend(to);
        return both;
    }
};

/// A part of the plan that a run of edges hides from one eye: a wedge, beyond a line.
struct obstacle_shadow {
    point2 right;  ///< The wedge's sides, from the eye.
    point2 left;
    point2 ahead;
    double depth;  ///< Along `ahead`.

    /// @param centre Of a box, from the eye.
    [[nodiscard]] bool hides(point2 centre, point2 half) const {
        const auto least = [&](point2 normal) {
            return dot(normal, centre) - std::abs(normal.x) * half.x - std::abs(normal.y) * half.y;
        };
        return least({-right.y, right.x}) > 0 && least({left.y, -left.x}) > 0 &&
               least(ahead) > depth;
    }
};

class obstacle_edges {
public:
    explicit obstacle_edges(std::vector<obstacle> obstacles) : obstacles_(std::move(obstacles)) {
        for (const obstacle& one : obstacles_) {
            bounds_.extend(one.outline.bounds());
            for (const polygon& part : one.outline.polygons()) {
                add_ring(part.outline);
                for (const polyline& hole : part.holes) {
                    add_ring(hole);
                }
            }
        }
        if (edges_.empty()) {
            return;
        }
        // Far above the rounding of coordinates, and far below any gap that is meant.
        constexpr double of_size = 1e-9;
        constexpr double of_coordinates = 1e-13;
        clearance_ = of_size * leg_length(bounds_.low, bounds_.high) +
                     of_coordinates * leg_length({}, bounds_.centre());
        index_ = box_tree(edges_.size(), [&](std::size_t i) { return edges_[i].bounds(); });
        find_crossings();
    }

    [[nodiscard]] const std::vector<obstacle>& obstacles() const { return obstacles_; }
    [[nodiscard]] const std::vector<obstacle_edge>& edges() const { return edges_; }
    [[nodiscard]] const box& bounds() const { return bounds_; }
    [[nodiscard]] double clearance() const { return clearance_; }

    /// The first obstacle that holds a place, its edge included.
    [[nodiscard]] std::optional<std::size_t> holder(point2 place) const {
        for (std::size_t i = 0; i < obstacles_.size(); ++i) {
            const region& outline = obstacles_[i].outline;
            if (outline.bounds().contains(place) && outline.contains(place)) {
                return i;
            }
        }
        return std::nullopt;
    }

    /// The corner at the start of an edge, seen from the middle of its outer angle.
    [[nodiscard]] free_place corner(const obstacle_edge& edge) const {
        const obstacle_edge& before = edges_[edge.before];
        const double turn = orientation(before.from, edge.from, edge.to);
        return beside(edge.from,
                      before.outwards() + edge.outwards() + turn * (before.way() - edge.way()));
    }

    /// An edge that the line between two places meets.
    [[nodiscard]] std::optional<std::size_t> blocker(point2 a, point2 b) const {
        box span{a, a};
        span.extend(b);
        const point2 way = b - a;
        std::optional<std::size_t> found;
        const auto may_meet = [&](const box& node) {
            const point2 half = 0.5 * node.size() + point2{clearance_, clearance_};
            return !found && node.meets(span) &&
                   std::abs(cross(way, node.centre() - a)) <=
                       std::abs(way.x) * half.y + std::abs(way.y) * half.x;
        };
        if (!edges_.empty()) {
            index_.search(may_meet, [&](std::size_t i) {
                found = !found && meets(edges_[i], a, b, span) ? i : found;
            });
        }
        return found;
    }

    /// A place itself if it is free, and otherwise the nearest that is.
    [[nodiscard]] free_place exit_from(point2 place) const {
        if (!holder(place)) {
            return {place, place};
        }
        std::vector<std::pair<double, free_place>> exits;
        const auto offer = [&](const free_place& exit) {
            exits.emplace_back(leg_length(place, exit.at), exit);
        };
        std::ranges::for_each(crossings_, offer);
        for (const obstacle_edge& edge : edges_) {
            const double along = dot(place - edge.from, edge.way());
            if (along > 0 && along < leg_length(edge.from, edge.to)) {
                offer(beside(edge.from + along * edge.way(), edge.outwards()));
            }
            offer(corner(edge));
        }
        // A corner of the convex hull is free, so this ends.
        for (;;) {
            const auto nearest =
                std::ranges::min_element(exits, {}, &std::pair<double, free_place>::first);
            if (nearest->first == forbidden || !holder(nearest->second.eye)) {
                return nearest->second;
            }
            nearest->first = forbidden;
        }
    }

    /// The shadow of the run of edges round one that blocks the way from an eye to a target. The
    /// run is connected, so every line of sight between its outermost corners meets it.
    [[nodiscard]] obstacle_shadow shadow_of(std::size_t edge, point2 eye, point2 target) const {
        constexpr int longest_run = 64;
        const point2 ahead = target - eye;
        obstacle_shadow shadow{ahead, ahead, ahead, 0};
        const auto take = [&](point2 corner, double depth) {
            const bool right = cross(corner, shadow.right) > 0;
            const bool left = cross(shadow.left, corner) > 0;
            shadow.right = right ? corner : shadow.right;
            shadow.left = left ? corner : shadow.left;
            shadow.depth = right || left ? (std::max)(shadow.depth, depth) : shadow.depth;
        };
        const double crossed =
            (std::max)(dot(ahead, edges_[edge].from - eye), dot(ahead, edges_[edge].to - eye));
        for (const bool forwards : {true, false}) {
            std::size_t i = edge;
            double deepest = crossed;
            for (int step = 0; step < longest_run; ++step) {
                const point2 corner = (forwards ? edges_[i].to : edges_[i].from) - eye;
                const double depth = dot(ahead, corner);
                if (depth <= 0 || (step > 0 && depth >= dot(ahead, ahead))) {
                    break;
                }
                deepest = (std::max)(deepest, depth);
                take(corner, deepest);
                i = forwards ? edges_[i].after : edges_[i].before;
            }
        }
        return shadow;
    }

private:
    [[nodiscard]] static bool meets(const obstacle_edge& edge, point2 a, point2 b,
                                    const box& span) {
        return edge.bounds().meets(span) &&
               orientation(a, b, edge.from) * orientation(a, b, edge.to) <= 0 &&
               orientation(edge.from, edge.to, a) * orientation(edge.from, edge.to, b) <= 0;
    }

    [[nodiscard]] free_place beside(point2 at, point2 outwards) const {
        return {at, at + (clearance_ / leg_length({}, outwards)) * outwards};
    }

    void add_ring(const polyline& ring) {
        const auto first = static_cast<std::uint32_t>(edges_.size());
        const auto count = static_cast<std::uint32_t>(ring.size());
        for (std::uint32_t i = 0; i < count; ++i) {
            const std::uint32_t next = (i + 1) % count;
            edges_.push_back({ring[i], ring[next], first + (i + count - 1) % count, first + next});
        }
    }

    /// Where the edges of two obstacles meet, the free ground has a corner that neither has.
    void find_crossings() {
        for (std::size_t i = 0; i < edges_.size(); ++i) {
            const obstacle_edge& one = edges_[i];
            index_.search_in(one.bounds(), [&](std::size_t j) {
                const obstacle_edge& other = edges_[j];
                const double turn = cross(one.to - one.from, other.to - other.from);
                const point2 outwards = one.outwards() + other.outwards();
                if (j > i && j != one.after && j != one.before && turn != 0 &&
                    outwards != point2{} && meets(other, one.from, one.to, one.bounds())) {
                    const double share = cross(other.from - one.from, other.to - other.from) / turn;
                    crossings_.push_back(beside(
                        one.from + std::clamp(share, 0.0, 1.0) * (one.to - one.from), outwards));
                }
            });
        }
    }

    std::vector<obstacle> obstacles_;
    std::vector<obstacle_edge> edges_;
    box bounds_;
    double clearance_ = 0;
    box_tree index_;
    std::vector<free_place> crossings_;
};

}  // namespace earthwork::detail
