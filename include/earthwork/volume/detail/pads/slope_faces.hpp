#pragma once

#include <earthwork/core/detail/numeric/predicates.hpp>
#include <earthwork/volume/detail/pads/panel_contacts.hpp>
#include <earthwork/volume/detail/pads/slope_sector.hpp>

#include <cmath>
#include <numbers>
#include <vector>

namespace earthwork::detail {

/// Rings for slopes to leave from, on their right: the parts of a pad's ring that no other pad
/// touches. A part with two ends runs there and back, so that its slope is rounded at each end.
inline void add_slope_rings(std::vector<polyline>& rings, const polyline& ring, point2 origin,
                            std::size_t own_pad, const panel_set& pads, double length_tolerance) {
    std::vector<line_segment> bare;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const line_segment edge{ring[i] - origin, ring[(i + 1) % ring.size()] - origin};
        if (edge.from != edge.to) {
            add_bare_parts(bare, edge, contacts_of(edge, own_pad, pads, length_tolerance),
                           length_tolerance);
        }
    }
    const auto follows = [&](std::size_t i) {
        const line_segment& before = bare[(i + bare.size() - 1) % bare.size()];
        return length_of(bare[i % bare.size()].from - before.to) <=
               8 * tolerances_in_touch * length_tolerance;
    };
    std::size_t first = 0;
    while (first < bare.size() && follows(first)) {
        ++first;
    }
    polyline chain;
    for (std::size_t i = first; i < first + bare.size(); ++i) {
        chain.push_back(bare[i % bare.size()].from);
        if (!follows(i + 1)) {
            polyline& both_ways = rings.emplace_back(chain);
            both_ways.push_back(bare[i % bare.size()].to);
            both_ways.insert(both_ways.end(), chain.rbegin(), chain.rend() - 1);
            chain.clear();
        }
    }
    if (chain.size() > 2) {
        rings.push_back(chain);
    }
}

/// The flat faces of one pad's cut slope, or of its fill slope. Each touches the cones that stand
/// on the pad's edge, so its steepest slope is the one asked for, and their envelope has no step.
/// The fall lines of an edge go straight down its face. Round a convex corner they are the cone's
/// own: rays from the corner.
class slope_faces {
public:
    /// @param pad Its plane and number, and the kind of slope.
    /// @param corner_step In radians.
    slope_faces(const panel_source& pad, double slope, double corner_step)
        : pad_(pad), slope_(slope), corner_step_(corner_step) {}

    /// They overlap where the outline is concave.
    [[nodiscard]] std::vector<slope_sector> sectors_of(const std::vector<polyline>& rings) const {
        std::vector<slope_sector> sectors;
        std::size_t first = 0;
        for (const polyline& ring : rings) {
            const auto vertex = [&](std::size_t i) { return ring[i % ring.size()]; };
            corner_fan before = fan_at(ring.back(), ring[0], vertex(1));
            for (std::size_t i = 0; i < ring.size(); ++i) {
                const corner_fan fan = fan_at(ring[i], vertex(i + 1), vertex(i + 2));
                const std::size_t number = first + (i + 1) % ring.size();
                sectors.push_back(strip_between(before, fan, first + i, number));
                add_wedges(sectors, fan, number);
                before = fan;
            }
            first += ring.size();
        }
        return sectors;
    }

private:
    /// The directions in which the faces round a corner lead away. A concave one has no steps.
    struct corner_fan {
        point2 at;
        point2 first;
        point2 last;
        int steps = 0;
        double step = 0;

        [[nodiscard]] point2 direction(double k) const {
            return std::cos(k * step) * first + std::sin(k * step) * point2{-first.y, first.x};
        }

        /// Its wedges would be hairlines, so the strips on each side spread to meet instead.
        [[nodiscard]] bool is_slight() const {
            constexpr double least_turn = 1e-3;  // In radians.
            return steps == 1 && step < least_turn;
        }
    };

    /// 1 for fill, -1 for cut.
    [[nodiscard]] double sign() const { return pad_.kind == panel_kind::fill ? 1 : -1; }

    /// The line of steepest slope on the face that holds an edge.
    [[nodiscard]] point2 away_from(point2 from, point2 to) const {
        const point2 along = (1 / length_of(to - from)) * (to - from);
        const double skew = -sign() * dot({pad_.flat.slope_x, pad_.flat.slope_y}, along) / slope_;
        return skew * along + std::sqrt(1 - skew * skew) * point2{along.y, -along.x};
    }

    [[nodiscard]] corner_fan fan_at(point2 before, point2 at, point2 after) const {
        corner_fan fan{at, away_from(before, at), away_from(at, after)};
        if (before == after || orientation(before, at, after) > 0) {
            double turn = std::atan2(cross(fan.first, fan.last), dot(fan.first, fan.last));
            // In radians and in steps: rounding makes neither a full turn nor a further face.
            constexpr double angle_tolerance = 1e-6;
            turn += turn < -angle_tolerance ? 2 * std::numbers::pi : 0;
            fan.steps =
                (std::max)(1, static_cast<int>(std::ceil(turn / corner_step_ - angle_tolerance)));
            fan.step = turn / fan.steps;
        }
        return fan;
    }

    [[nodiscard]] panel_source face_from(point2 foot, point2 away) const {
        const point2 gradient = (-sign() * slope_) * away;
        return {{0, 0, pad_.flat.height(foot) - dot(gradient, foot), gradient.x, gradient.y},
                pad_.kind,
                pad_.pad,
                foot};
    }

    [[nodiscard]] slope_sector strip_between(const corner_fan& from, const corner_fan& to,
                                             std::size_t first, std::size_t last) const {
        const point2 away = to.first;
        const point2 along = to.at - from.at;
        const auto heading_at = [&](const corner_fan& fan) {
            const point2 mitre = fan.first + fan.last;
            return fan.is_slight() ? (cross(away, along) / cross(mitre, along)) * mitre : away;
        };
        const point2 heading = heading_at(from);
        return {face_from(from.at, away), along, heading, heading_at(to) - heading, first, last};
    }

    /// Ridges lie halfway between the faces, so the first and last wedges belong to the edges' own.
    void add_wedges(std::vector<slope_sector>& sectors, const corner_fan& fan,
                    std::size_t number) const {
        if (fan.steps == 0 || fan.is_slight()) {
            return;
        }
        const double to_ridge = 1 / std::cos(fan.step / 2);
        point2 heading = fan.first;
        for (int k = 0; k <= fan.steps; ++k) {
            const bool is_last = k == fan.steps;
            const point2 next = is_last ? fan.last : to_ridge * fan.direction(k + 0.5);
            sectors.push_back({face_from(fan.at, is_last ? fan.last : fan.direction(k)), point2{},
                               heading, next - heading, number, number});
            heading = next;
        }
    }

    panel_source pad_;
    double slope_;
    double corner_step_;
};

}  // namespace earthwork::detail
