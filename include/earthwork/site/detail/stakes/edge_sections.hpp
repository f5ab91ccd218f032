#pragma once

#include <earthwork/site/site_result.hpp>
#include <earthwork/site/slope_stake.hpp>
#include <earthwork/terrain/height_at.hpp>
#include <earthwork/terrain/make_profile.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace earthwork::detail {

/// Sections square to one edge of a pad, which lies on the edge's left. The site must outlive it.
class edge_sections {
public:
    edge_sections(const site_result& site, const plane& pad, side_slopes slopes, point2 from,
                  point2 to)
        : site_(&site),
          pad_(pad),
          slopes_(slopes),
          from_(from),
          length_(std::hypot(to.x - from.x, to.y - from.y)),
          way_((1 / length_) * (to - from)) {}

    [[nodiscard]] double length() const { return length_; }

    /// NaN without ground.
    [[nodiscard]] double working_height(double along) const {
        return pad_.height(place(along)) -
               height_at(site_->job.ground, place(along)).value_or(no_height);
    }

    /// Without its edge, station and volumes.
    [[nodiscard]] slope_stake stake_at(double along) const {
        const point2 at = place(along);
        const double level = pad_.height(at);
        const double height = working_height(along);
        slope_stake stake{.place = {at.x, at.y, level},
                          .ground = level - height,
                          .slope_end = {at.x, at.y, level}};
        const double slope = height > 0 ? slopes_.fill : slopes_.cut;
        if (std::abs(height) <= tolerance() || std::isnan(height) || std::isinf(slope)) {
            stake.meets_ground = std::abs(height) <= tolerance();
            return stake;
        }
        const double rise = rise_of(height);
        // A section through a corner runs along a joint of the design, so it is read just beside
        // it.
        const double inset = (std::min)(tolerance(), length_ / 2);
        const point2 start = place(std::clamp(along, inset, length_ - inset));
        run_out(stake, outwards(), rise,
                built_length(start, outwards(), level, rise, std::abs(height) / slope));
        return stake;
    }

    /// The stake at this edge's start, if that is an inside corner with a slope. A section square
    /// to either edge meets the other's slope at once, so this one follows the line where the two
    /// join.
    [[nodiscard]] std::optional<slope_stake> inside_corner(const edge_sections& before) const {
        constexpr double least_turn = 1e-6;  // In radians. Less is a straight edge, rounded.
        const double height = working_height(0);
        const double slope = height > 0 ? slopes_.fill : slopes_.cut;
        if (cross(before.way_, way_) > -least_turn || std::abs(height) <= tolerance() ||
            std::isnan(height) || std::isinf(slope)) {
            return std::nullopt;
        }
        const point2 gradient = gradient_of(height);
        const point2 apart = gradient - before.gradient_of(height);
        point2 joint = (1 / std::hypot(apart.x, apart.y)) * point2{apart.y, -apart.x};
        joint = (dot(joint, outwards() + before.outwards()) < 0 ? -1 : 1) * joint;
        if (!is_finite(joint)) {
            return std::nullopt;
        }
        const double level = pad_.height(from_);
        const double rise = dot(gradient, joint);
        slope_stake stake{.place = {from_.x, from_.y, level}, .ground = level - height};
        run_out(stake, joint, rise,
                built_length(from_, joint, level, rise, std::abs(height) / slope));
        return stake;
    }

private:
    [[nodiscard]] point2 place(double along) const { return from_ + along * way_; }
    [[nodiscard]] point2 outwards() const { return {way_.y, -way_.x}; }

    /// Of lengths and heights: far above rounding at map coordinates, and far below a stake.
    [[nodiscard]] double tolerance() const { return 1e-6 * site_->cells.layout.spacing.x; }

    [[nodiscard]] double grade() const { return pad_.slope_x * way_.x + pad_.slope_y * way_.y; }

    /// Of the slope from a working height, square to the edge. A face keeps its steepness down its
    /// fall line, which a sloping edge turns aside.
    [[nodiscard]] double rise_of(double height) const {
        const double slope = height > 0 ? slopes_.fill : slopes_.cut;
        return std::copysign(std::sqrt((std::max)(slope * slope - grade() * grade(), 0.0)),
                             -height);
    }

    [[nodiscard]] point2 gradient_of(double height) const {
        return grade() * way_ + rise_of(height) * outwards();
    }

    /// Gives a stake its section and its toe.
    void run_out(slope_stake& stake, point2 way, double rise, double built) const {
        trace_ground(stake, way, rise, built);
        const double offset = stake.section.offset;
        const point2 toe = to_point2(stake.place) + offset * way;
        stake.slope_end = {toe.x, toe.y, stake.place.z + rise * offset};
        stake.section.slope_length = offset * std::hypot(1.0, rise);
    }

    /// How far the design follows the slope from a place.
    [[nodiscard]] double built_length(point2 start, point2 way, double level, double rise,
                                      double guess) const {
        // Of the slope's height: beside a sloping edge's end, the section runs on to the corner's
        // cone.
        constexpr double off_the_face = 0.02;
        const auto on_face = [&](profile_point p) {
            return std::abs(p.height - level - rise * p.station) <=
                   off_the_face * std::abs(rise) * p.station + tolerance();
        };
        for (double reach = 2 * guess + 4 * tolerance();; reach *= 4) {
            const profile design =
                make_profile(site_->design, polyline{start, start + reach * way});
            double built = 0;
            for (std::size_t i = 1; i < design.size(); ++i) {
                if (design[i].station - design[i - 1].station <= tolerance()) {
                    continue;
                }
                if (design[i - 1].station > built + 8 * tolerance() || !on_face(design[i - 1]) ||
                    !on_face(design[i])) {
                    break;
                }
                built = design[i].station;
            }
            if (built < reach - 2 * tolerance()) {
                return built;
            }
        }
    }

    /// Sums the section along the ground, until the slope meets it or is built no further.
    void trace_ground(slope_stake& stake, point2 way, double rise, double built) const {
        const double side = stake.working_height() > 0 ? 1 : -1;
        const auto depth = [&](profile_point p) {
            return side * (stake.place.z + rise * p.station - p.height);
        };
        const point2 start = to_point2(stake.place);
        profile_point last{0, stake.ground};
        const profile ground =
            built > 0 ? make_profile(site_->job.ground, polyline{start, start + built * way})
                      : profile{};
        for (profile_point next : ground) {
            if (std::isnan(next.height) || depth(last) <= 0) {
                break;
            }
            const bool crosses = depth(next) <= 0;
            const double share = crosses ? depth(last) / (depth(last) - depth(next)) : 1;
            next = {std::lerp(last.station, next.station, share),
                    std::lerp(last.height, next.height, share)};
            stake.section.area += (next.station - last.station) * (depth(last) + depth(next)) / 2;
            stake.section.stake_out +=
                std::hypot(next.station - last.station, next.height - last.height);
            last = next;
            if (crosses) {
                break;
            }
        }
        stake.section.offset = last.station;
        constexpr double close_enough = 0.02;  // Of the working height, for the same reason.
        stake.meets_ground =
            depth(last) <= close_enough * std::abs(stake.working_height()) + tolerance();
    }

    const site_result* site_;
    plane pad_;
    side_slopes slopes_;
    point2 from_;
    double length_;
    point2 way_;
};

}  // namespace earthwork::detail
