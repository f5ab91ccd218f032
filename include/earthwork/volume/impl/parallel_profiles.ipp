#pragma once

#include <earthwork/volume/detail/pieces/integrals.hpp>
#include <earthwork/volume/detail/pieces/pieces.hpp>
#include <earthwork/volume/detail/pieces/tolerances.hpp>
#include <earthwork/volume/detail/sections/section_strips.hpp>
#include <earthwork/volume/parallel_profiles.hpp>

#include <algorithm>
#include <cmath>
#include <map>

namespace earthwork {
namespace detail {

/// How far a site reaches in one direction, and its area.
struct site_reach {
    box stations{};  ///< In x.
    double area = 0;

    site_reach& operator+=(const site_reach& other) {
        stations.extend(other.stations);
        area += other.area;
        return *this;
    }
};

/// Adds what a piece holds of the profile at one station.
inline void add_to_profile(section_area& areas, const piece& part, point2 across, double station) {
    std::optional<profile_point> first;
    const corner* from = part.end() - 1;
    for (const corner& to : part) {
        const double at_from = dot(across, from->place()) - station;
        const double at_to = dot(across, to.place()) - station;
        if ((at_from > 0) != (at_to > 0)) {
            const corner met = crossing(*from, at_from, to, at_to);
            const profile_point point{cross(across, met.place()), met.working_height()};
            if (first) {
                const bool rising = first->station < point.station;
                add_strip(areas, {rising ? *first : point, rising ? point : *first});
            }
            first = first ? std::nullopt : std::optional(point);
        }
        from = &to;
    }
}

/// The areas on profiles at rising stations.
[[nodiscard]] inline std::vector<section_area> areas_on_profiles(
    const pieces& site, point2 across, const std::vector<double>& stations, const execution& run) {
    const auto cut_block = [&](std::size_t block) {
        std::map<std::size_t, section_area> met;
        site.for_each(block, [&](const piece& part) {
            box reach;
            for (const corner& c : part) {
                reach.extend(point2{dot(across, c.place()), 0});
            }
            for (auto at = std::ranges::lower_bound(stations, reach.low.x);
                 at != stations.end() && *at < reach.high.x; ++at) {
                add_to_profile(met[static_cast<std::size_t>(at - stations.begin())], part, across,
                               *at);
            }
        });
        return met;
    };
    std::vector<section_area> areas(stations.size());
    for (const auto& met : site.map(run, "profiles", cut_block)) {
        for (const auto& [i, part] : met) {
            areas[i] = {areas[i].cut + part.cut, areas[i].fill + part.fill,
                        areas[i].width + part.width};
        }
    }
    return areas;
}

}  // namespace detail

EARTHWORK_INLINE profiled_site parallel_profiles(const surface& ground, const surface& design,
                                                 const parallel_profile_options& options) {
    detail::require_positive(options.interval, "the interval between profiles");
    detail::require_finite(options.azimuth, "the azimuth of the profiles");
    const detail::pieces site(ground, design, options.boundary);
    const point2 across = detail::direction_of(options.azimuth + 90);
    const auto reach =
        site.sum(detail::site_reach{}, options.run, "extent",
                 [&](detail::site_reach& sum, const detail::piece& part) {
                     sum.area += detail::area_of(part);
                     for (const detail::corner& c : part) {
                         sum.stations.extend(point2{detail::dot(across, c.place()), 0});
                     }
                 });
    if (reach.area == 0) {
        throw invalid_input("the ground and the design share no area to draw profiles on");
    }
    const double length = reach.stations.size().x;
    const double group = options.rule == section_rule::prismoidal ? 2 : 1;
    const double intervals =
        group * std::ceil((1 - detail::negligible_share) * length / (group * options.interval));
    if (intervals > 1e6) {
        throw invalid_input(detail::text("an interval of ", options.interval, " across ", length,
                                         " makes more than a million profiles"));
    }
    // A profile is cut just beside its station, or it could run along an edge and miss both sides.
    constexpr double coordinate_rounding = 1e-15;
    const double nudge = detail::lost_in_summing * length +
                         coordinate_rounding * std::hypot(site.origin().x, site.origin().y);
    std::vector<double> stations(static_cast<std::size_t>(intervals) + 1);
    const auto station = [&](std::size_t i) { return length * static_cast<double>(i) / intervals; };
    for (std::size_t i = 0; i < stations.size(); ++i) {
        stations[i] = reach.stations.low.x + (std::min)(station(i) + nudge, length - nudge);
    }
    profiled_site result;
    for (const section_area& area :
         detail::areas_on_profiles(site, across, stations, options.run)) {
        result.sections.push_back({station(result.sections.size()), area});
    }
    line_volumes line = section_volumes(result.sections, {options.rule});
    result.total = {line.cut, line.fill, reach.area, site.missing_area(reach.area)};
    result.stretches = std::move(line.stretches);
    return result;
}

}  // namespace earthwork
