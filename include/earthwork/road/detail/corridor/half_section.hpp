#pragma once

#include <earthwork/road/detail/stretches/section_cuts.hpp>
#include <earthwork/road/road_template.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>

namespace earthwork::detail {

[[nodiscard]] inline double formation_width(const road_template& shape) {
    double width = 0;
    for (const auto* side : {&shape.left, &shape.right}) {
        for (const road_strip& strip : *side) {
            width += strip.width;
        }
    }
    return width;
}

/// @throws invalid_input
inline void check(const road_template& shape) {
    for (const auto* side : {&shape.left, &shape.right}) {
        for (const road_strip& strip : *side) {
            require_positive(strip.width, "the width of a strip of the template");
            require_finite(strip.fall, "the cross-fall of a strip of the template");
        }
    }
    require_positive(formation_width(shape), "the template's width");
    check(shape.slopes);
    require_not_negative(shape.pavement, "the depth of the pavement");
    require_not_negative(shape.ditch.depth, "the depth of the ditch");
    require_not_negative(shape.ditch.width, "the width of the ditch");
    if (shape.ditch.depth + shape.ditch.width > 0 &&
        std::isinf(shape.slopes.cut + shape.slopes.fill)) {
        throw invalid_input("a ditch needs a cut slope and a fill slope that are not vertical");
    }
}

/// One side of a template. Offsets count outwards, and heights from the grade line.
struct half_template {
    profile formation;  ///< From the centre line to the hinge, where the slope to daylight starts.
    side_slopes slopes;
    double ditch_width;

    half_template(const road_template& shape, std::span<const road_strip> strips)
        : formation{{0, -shape.pavement}}, slopes(shape.slopes), ditch_width(shape.ditch.width) {
        for (const auto& [width, fall] : strips) {
            formation.push_back(
                {formation.back().station + width, formation.back().height - fall * width});
        }
        if (const double depth = shape.ditch.depth; depth > 0) {
            formation.push_back(
                {formation.back().station + depth / slopes.fill, formation.back().height - depth});
        }
    }
};

enum class half_end : std::uint8_t {
    daylight,
    no_ground,  ///< The ground ends first, or is missing under the hinge.
    folded,     ///< Another part of the road is nearer.
    endless,    ///< The slope runs beside the ground for as far as it is followed.
};

/// The points of the formation, the outer edge of the ditch's bottom, and the end. Some may
/// coincide.
struct half_section {
    profile points{};
    half_end end = half_end::daylight;
};

/// The ground on one side of a station. It is cut only as far out as the slopes have needed.
class half_ground {
public:
    /// @param reach Where another part of the road is nearer.
    /// @param furthest Where a slope is given up.
    half_ground(point2 centre, point2 outwards, double reach, double furthest)
        : centre_(centre),
          outwards_(outwards),
          reach_(reach),
          limit_((std::min)(reach, furthest)) {}

    [[nodiscard]] const profile& heights() const { return heights_; }

    /// Lays the template with the grade line at `height`.
    void lay(const surface& ground, const half_template& shape, double height, half_section& out) {
        if (heights_.empty()) {
            cut_to(ground,
                   2 * (shape.formation.back().station + shape.ditch_width) + limit_ / 1000);
        }
        while (!try_laying(shape, height, out)) {
            cut_to(ground, 2.5 * heights_.back().station);
        }
        if (out.points.back().station > reach_) {
            const profile_point edge{reach_, height_across(out.points, reach_)};
            for (profile_point& p : out.points) {
                p = p.station > reach_ ? edge : p;
            }
            out.end = half_end::folded;
        }
    }

private:
    void cut_to(const surface& ground, double offset) {
        heights_ = cut_across(ground, centre_, outwards_, 0, (std::min)(offset, limit_));
    }

    /// Runs from a point at a slope until the ground is no longer on the same side. Where the
    /// ground or the distance ends first, so does the run.
    /// @param sense 1 under the ground, and -1 over it.
    /// @returns Whether it met the ground.
    bool run_out(profile_point& at, double rise, double sense, double until) const {
        const profile_point start = at;
        const auto on_slope = [&](double offset) {
            return profile_point{offset, start.height + rise * (offset - start.station)};
        };
        double depth = sense * (height_across(heights_, at.station) - at.height);
        for (auto next =
                 std::ranges::upper_bound(heights_, at.station, {}, &profile_point::station);
             depth > 0 && next != heights_.end() && !std::isnan(next->height); ++next) {
            const double there = sense * (next->height - on_slope(next->station).height);
            const double offset =
                there > 0 ? next->station
                          : at.station + (next->station - at.station) * depth / (depth - there);
            if (offset > until) {
                at = on_slope(until);
                return false;
            }
            at = on_slope(offset);
            depth = there;
        }
        return depth <= 0;
    }

    /// False if the ground must be cut further.
    [[nodiscard]] bool try_laying(const half_template& shape, double height,
                                  half_section& out) const {
        out.points = shape.formation;
        for (profile_point& p : out.points) {
            p.height += height;
        }
        profile_point at = out.points.back();
        const double ground = height_across(heights_, at.station);
        const bool in_cut = ground > at.height;
        const double rise = in_cut ? shape.slopes.cut : -shape.slopes.fill;
        bool met = in_cut && run_out(at, 0, 1, at.station + shape.ditch_width);
        out.points.push_back(at);
        if (!met && !std::isnan(ground)) {
            met = std::isinf(rise) || run_out(at, rise, in_cut ? 1 : -1, HUGE_VAL);
        }
        out.points.push_back(at);
        out.end = met ? half_end::daylight : half_end::no_ground;
        if (met || at.station < heights_.back().station) {
            return true;
        }
        out.end = limit_ == reach_ ? half_end::folded : half_end::endless;
        return heights_.back().station >= limit_;
    }

    point2 centre_;
    point2 outwards_;
    double reach_;
    double limit_;
    profile heights_;
};

}  // namespace earthwork::detail
