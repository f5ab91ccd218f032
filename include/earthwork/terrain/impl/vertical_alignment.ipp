#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/terrain/vertical_alignment.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace earthwork {
namespace detail {

inline void check_vertical_points(const std::vector<vertical_intersection>& points) {
    if (points.size() < 2) {
        throw invalid_input("a design profile needs heights at two stations or more");
    }
    for (std::size_t i = 0; i < points.size(); ++i) {
        const vertical_intersection& p = points[i];
        const auto refuse = [&](const char* fault) {
            throw invalid_input(text("the design profile at station ", p.station, ' ', fault),
                                {.elements = {i}});
        };
        if (!std::isfinite(p.station + p.height + p.length_before + p.length_after + p.radius)) {
            refuse("has no height, or a number that is not finite");
        }
        if (i > 0 && p.station <= points[i - 1].station) {
            refuse("is not beyond the station before");
        }
        if ((std::min)({p.length_before, p.length_after, p.radius}) < 0 ||
            (p.length_before > 0) != (p.length_after > 0)) {
            refuse("has a curve whose lengths or radius are not above zero");
        }
        if ((i == 0 || i + 1 == points.size()) && p.length_before + p.radius > 0) {
            refuse("ends in a curve, which needs a grade on each side");
        }
    }
}

}  // namespace detail

EARTHWORK_INLINE vertical_alignment::vertical_alignment(std::vector<vertical_intersection> points)
    : points_(std::move(points)) {
    const auto repeats = [](const vertical_intersection& a, const vertical_intersection& b) {
        return a.station == b.station && a.height == b.height && b.length_before + b.radius == 0;
    };
    points_.erase(std::unique(points_.begin(), points_.end(), repeats), points_.end());
    detail::check_vertical_points(points_);
    for (std::size_t i = 1; i < points_.size(); ++i) {
        vertical_intersection& p = points_[i];
        if (p.radius > 0) {
            const double in = std::atan(grade(i - 1));
            const double out = std::atan(grade(i));
            const double tangent = p.radius * std::tan(std::abs(out - in) / 2);
            p.length_before = tangent * std::cos(in);
            p.length_after = tangent * std::cos(out);
        }
        // Of the distance between the points. Files round curves that are meant to touch.
        constexpr double overlap_tolerance = 0.002;
        const vertical_intersection& last = points_[i - 1];
        const double room = p.station - last.station;
        if (last.length_after + p.length_before > room * (1 + overlap_tolerance)) {
            throw invalid_input(detail::text("the vertical curves between stations ", last.station,
                                             " and ", p.station, " need ",
                                             detail::about{last.length_after + p.length_before},
                                             " of the ", detail::about{room}, " that there is"),
                                {.elements = {i - 1, i}});
        }
    }
}

EARTHWORK_INLINE double vertical_alignment::grade(std::size_t section) const {
    const vertical_intersection& from = points_.at(section);
    const vertical_intersection& to = points_.at(section + 1);
    return (to.height - from.height) / (to.station - from.station);
}

EARTHWORK_INLINE double vertical_alignment::curve_offset(std::size_t point, double station) const {
    const vertical_intersection& p = points_[point];
    const bool before = station < p.station;
    const double length = before ? p.length_before : p.length_after;
    const double into = length - std::abs(station - p.station);
    if (!(into > 0)) {
        return 0;
    }
    const double change = grade(point) - grade(point - 1);
    if (p.radius == 0) {
        const double at_point =
            change * p.length_before * p.length_after / (2 * (p.length_before + p.length_after));
        return at_point * (into / length) * (into / length);
    }
    // As a sag, going inwards from the tangent point.
    const double sense = change > 0 ? 1 : -1;
    const double slope = sense * (before ? grade(point - 1) : -grade(point));
    const double sine = slope / std::hypot(1.0, slope);
    const double next = sine + into / p.radius;
    const double rise =
        into * (sine + next) / (std::sqrt(1 - sine * sine) + std::sqrt(1 - next * next));
    return sense * (rise - slope * into);
}

EARTHWORK_INLINE double vertical_alignment::height(double station) const {
    const auto next =
        std::upper_bound(points_.begin() + 1, points_.end() - 1, station,
                         [](double at, const vertical_intersection& p) { return at < p.station; });
    const auto section = static_cast<std::size_t>(next - points_.begin()) - 1;
    return points_[section].height + grade(section) * (station - points_[section].station) +
           curve_offset(section, station) + curve_offset(section + 1, station);
}

}  // namespace earthwork
