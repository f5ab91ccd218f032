#pragma once

#include <earthwork/core/detail/numeric/predicates.hpp>
#include <earthwork/volume/detail/pads/panel_contacts.hpp>

#include <cmath>
#include <numbers>
#include <vector>

namespace earthwork::detail {

/// Rings for slopes to leave from, on their right: the parts of a pad's ring that no other pad
/// touches. A part with two ends runs there and back, so that its slope is rounded at each end.
inline void add_slope_rings(std::vector<polyline>& rings, const polyline& ring, point2 origin,
                            const panel_set& pads, double length_tolerance) {
    std::vector<line_segment> bare;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const line_segment edge{ring[i] - origin, ring[(i + 1) % ring.size()] - origin};
        if (edge.from != edge.to) {
            add_bare_parts(bare, edge, contacts_of(edge, pads, length_tolerance), length_tolerance);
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
struct slope_faces {
    panel_source pad;  ///< Its plane and number, and the kind of slope.
    double slope;
    double corner_step;  ///< In radians.
    double length_tolerance;

    /// 1 for fill, -1 for cut: the sign of the working height.
    [[nodiscard]] double sign() const { return pad.kind == panel_kind::fill ? 1 : -1; }

    /// How far a corner of a face is below the pad's plane in fill, or above it in cut.
    [[nodiscard]] double drop(const corner& c) const {
        return sign() * (pad.flat.height(c.place()) - c.design);
    }

    /// The faces as far as they drop by `reach`. They overlap where the outline is concave.
    [[nodiscard]] std::vector<panel> out_to(const std::vector<polyline>& rings,
                                            double reach) const {
        std::vector<panel> faces;
        for (const polyline& ring : rings) {
            const auto vertex = [&](std::size_t i) { return ring[i % ring.size()]; };
            point2 last_ray;
            // The first corner is turned twice: once for its last ray, and once for its faces.
            for (std::size_t i = 0; i <= ring.size(); ++i) {
                const point2 before = vertex(i + ring.size() - 1);
                const point2 at = vertex(i);
                const corner_fan fan = fan_at(before, at, vertex(i + 1));
                if (i > 0) {
                    const point2 end = at + ray(fan, 0, reach);
                    add_face(faces, {at, before, before + last_ray, end}, fan.first,
                             0.5 * (before + at));
                    for (int k = 1; k < fan.steps; ++k) {
                        add_face(faces, {at, at + ray(fan, k - 1, reach), at + ray(fan, k, reach)},
                                 fan.direction(k), at);
                    }
                }
                last_ray = fan.steps > 0 ? ray(fan, fan.steps - 1, reach)
                                         : to_reach(fan.last, fan.last, reach);
            }
        }
        return faces;
    }

    /// The directions in which the faces round a corner lead away. A concave one has no steps.
    struct corner_fan {
        point2 first;
        point2 last;
        int steps = 0;
        double step = 0;

        [[nodiscard]] point2 direction(double k) const {
            return std::cos(k * step) * first + std::sin(k * step) * point2{-first.y, first.x};
        }
    };

    /// The line of steepest slope on the face that holds an edge.
    [[nodiscard]] point2 away_from(point2 from, point2 to) const {
        const point2 along = (1 / length_of(to - from)) * (to - from);
        const double skew = -sign() * dot({pad.flat.slope_x, pad.flat.slope_y}, along) / slope;
        return skew * along + std::sqrt(1 - skew * skew) * point2{along.y, -along.x};
    }

    [[nodiscard]] corner_fan fan_at(point2 before, point2 at, point2 after) const {
        corner_fan fan{away_from(before, at), away_from(at, after)};
        if (before == after || orientation(before, at, after) > 0) {
            double turn = std::atan2(cross(fan.first, fan.last), dot(fan.first, fan.last));
            // In radians and in steps: rounding makes neither a full turn nor a further face.
            constexpr double angle_tolerance = 1e-6;
            turn += turn < -angle_tolerance ? 2 * std::numbers::pi : 0;
            fan.steps =
                (std::max)(1, static_cast<int>(std::ceil(turn / corner_step - angle_tolerance)));
            fan.step = turn / fan.steps;
        }
        return fan;
    }

    /// From a corner to the end of the ridge between its faces k and k + 1.
    [[nodiscard]] point2 ray(const corner_fan& fan, int k, double reach) const {
        return to_reach(fan.direction(k), fan.direction(k + 0.5), reach);
    }

    [[nodiscard]] point2 to_reach(point2 away, point2 heading, double reach) const {
        const point2 gain = slope * away + sign() * point2{pad.flat.slope_x, pad.flat.slope_y};
        return (reach / dot(gain, heading)) * heading;
    }

    void add_face(std::vector<panel>& faces, std::initializer_list<point2> places, point2 away,
                  point2 foot) const {
        const point2 gradient = (-sign() * slope) * away;
        panel_source source = pad;
        source.flat = {.z0 = pad.flat.height(foot) - dot(gradient, foot),
                       .slope_x = gradient.x,
                       .slope_y = gradient.y};
        source.foot = foot;
        piece whole;
        for (const point2 p : places) {
            whole.add({p.x, p.y, 0, source.flat.height(p)});
        }
        add_panel(faces, whole, source, length_tolerance);
    }
};

}  // namespace earthwork::detail
