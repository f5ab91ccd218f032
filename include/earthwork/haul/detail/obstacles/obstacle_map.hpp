#pragma once

// Shortest ways among polygons, by the reduced visibility graph. A shortest way is straight, or
// turns only at convex corners, and it is tangent to the obstacle at each. The lengths between all
// those corners are found once, by Dijkstra's method from each. A place then needs only its view:
// the corners that it sees at a tangent.

#include <earthwork/haul/detail/obstacles/obstacle_edges.hpp>

#include <cassert>
#include <cstdint>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A straight leg to a corner.
struct corner_leg {
    std::uint32_t corner;
    double length;
};

/// What ways need to know of one place.
struct place_view {
    free_place start{};
    double exit = 0;  ///< From a place inside an obstacle to the start.
    std::vector<corner_leg> legs{};
};

class obstacle_map {
public:
    explicit obstacle_map(std::vector<obstacle> obstacles) : edges_(std::move(obstacles)) {
        for (const obstacle_edge& edge : edges_.edges()) {
            const point2 before = edges_.edges()[edge.before].from;
            if (const free_place place = edges_.corner(edge);
                orientation(before, edge.from, edge.to) > 0 && !edges_.holder(place.eye)) {
                corners_.push_back({place, before, edge.to});
            }
        }
        constexpr std::size_t most_corners = 4000;  // Their table takes 192 MB.
        if (corners_.size() > most_corners) {
            throw invalid_input(text("the obstacles have ", corners_.size(),
                                     " convex corners, and a haul can go round ", most_corners,
                                     ": simplify their outlines"));
        }
        join_corners();
    }

    [[nodiscard]] const obstacle_edges& edges() const { return edges_; }
    [[nodiscard]] std::size_t corners() const { return corners_.size(); }

    /// `forbidden` if no way joins them.
    [[nodiscard]] double between(std::size_t from, std::size_t to) const {
        return lengths_[from * corners() + to];
    }

    [[nodiscard]] place_view view_from(point2 place) const {
        place_view view{edges_.exit_from(place)};
        view.exit = leg_length(place, view.start.at);
        for (std::uint32_t i = 0; i < corners(); ++i) {
            const way_corner& corner = corners_[i];
            if (corner.is_tangent_from(view.start) &&
                !edges_.blocker(view.start.eye, corner.place.eye)) {
                view.legs.push_back({i, leg_length(view.start.at, corner.place.at)});
            }
        }
        return view;
    }

    [[nodiscard]] double length(const place_view& from, const place_view& to) const {
        return (from.exit + to.exit) + (sees(from, to) ? leg_length(from.start.at, to.start.at)
                                                       : best_legs(from, to).length);
    }

    /// Between the two places, which are not among them.
    [[nodiscard]] polyline turns(const place_view& from, const place_view& to) const {
        polyline line;
        if (from.exit > 0) {
            line.push_back(from.start.at);
        }
        if (const leg_pair legs = sees(from, to) ? leg_pair{} : best_legs(from, to);
            legs.length != forbidden) {
            for (std::uint32_t i = legs.first; i != legs.last;
                 i = towards_[legs.last * corners() + i]) {
                line.push_back(corners_[i].place.at);
            }
            line.push_back(corners_[legs.last].place.at);
        }
        if (to.exit > 0) {
            line.push_back(to.start.at);
        }
        return line;
    }

private:
    struct way_corner {
        free_place place;
        point2 before;
        point2 after;

        /// A place on one of its edges may have been rounded to either side, so its eye counts too.
        [[nodiscard]] bool is_tangent_from(const free_place& other) const {
            const auto grazes = [&](point2 p) {
                return orientation(p, place.at, before) * orientation(p, place.at, after) >= 0;
            };
            return grazes(other.at) || (other.eye != other.at && grazes(other.eye));
        }
    };

    struct leg_pair {
        double length = forbidden;
        std::uint32_t first = 0;
        std::uint32_t last = 0;
    };

    [[nodiscard]] bool sees(const place_view& from, const place_view& to) const {
        return !edges_.blocker(from.start.eye, to.start.eye);
    }

    [[nodiscard]] leg_pair best_legs(const place_view& from, const place_view& to) const {
        leg_pair best;
        for (const corner_leg& first : from.legs) {
            for (const corner_leg& last : to.legs) {
                const double length =
                    first.length + between(first.corner, last.corner) + last.length;
                if (length < best.length) {
                    best = {length, first.corner, last.corner};
                }
            }
        }
        return best;
    }

    void join_corners() {
        std::vector<std::vector<corner_leg>> legs(corners());
        for (std::uint32_t i = 0; i < corners(); ++i) {
            for (std::uint32_t j = 0; j < i; ++j) {
                const way_corner& a = corners_[i];
                const way_corner& b = corners_[j];
                if (a.is_tangent_from(b.place) && b.is_tangent_from(a.place) &&
                    !edges_.blocker(a.place.eye, b.place.eye)) {
                    const double length = leg_length(a.place.at, b.place.at);
                    legs[i].push_back({j, length});
                    legs[j].push_back({i, length});
                }
            }
        }
        lengths_.assign(corners() * corners(), forbidden);
        towards_.resize(lengths_.size());
        for (std::uint32_t i = 0; i < corners(); ++i) {
            spread_from(i, legs);
        }
    }

    void spread_from(std::uint32_t source, const std::vector<std::vector<corner_leg>>& legs) {
        using reached = std::pair<double, std::uint32_t>;
        std::priority_queue<reached, std::vector<reached>, std::greater<>> front;
        const std::size_t row = source * corners();
        lengths_[row + source] = 0;
        front.emplace(0, source);
        while (!front.empty()) {
            const auto [length, corner] = front.top();
            front.pop();
            if (length > lengths_[row + corner]) {
                continue;
            }
            for (const corner_leg& leg : legs[corner]) {
                assert(leg.length >= 0);
                if (length + leg.length < lengths_[row + leg.corner]) {
                    lengths_[row + leg.corner] = length + leg.length;
                    towards_[row + leg.corner] = corner;
                    front.emplace(length + leg.length, leg.corner);
                }
            }
        }
    }

    obstacle_edges edges_;
    std::vector<way_corner> corners_;
    std::vector<double> lengths_;
    std::vector<std::uint32_t> towards_;  ///< By goal, then corner: the next corner on the way.
};

}  // namespace earthwork::detail
