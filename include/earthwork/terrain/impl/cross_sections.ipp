#pragma once

#include <earthwork/core/detail/numeric/angle.hpp>
#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/terrain/cross_sections.hpp>
#include <earthwork/terrain/detail/sampling/profile_cutter.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace earthwork::detail {

/// Of the line's length: stations closer than this are one. It is well above the rounding of a sum
/// of legs.
inline constexpr double station_tolerance = 1e-9;

[[nodiscard]] inline std::vector<double> section_stations(const stationed_line& line,
                                                          const cross_section_options& options) {
    const double length = line.stations.back();
    const double rounding = station_tolerance * length;
    std::vector<double> stations = options.stations;
    for (std::size_t i = 0; i < stations.size(); ++i) {
        if (std::isnan(stations[i]) || stations[i] < 0 || stations[i] > length + rounding) {
            throw invalid_input(
                text("station ", stations[i], " is off the line, which runs from 0 to ", length),
                {.elements = {i}});
        }
    }
    if (const std::optional<double> interval = options.interval) {
        require_positive(*interval, "the interval between sections");
        if (length / *interval > 1e7) {
            throw invalid_input(text("an interval of ", *interval, " along ", length,
                                     " makes more than ten million sections"));
        }
        for (std::size_t i = 0; static_cast<double>(i) * *interval < length; ++i) {
            stations.push_back(static_cast<double>(i) * *interval);
        }
        stations.push_back(length);
    }
    std::sort(stations.begin(), stations.end());
    const auto same = [&](double a, double b) { return b - a <= rounding; };
    stations.erase(std::unique(stations.begin(), stations.end(), same), stations.end());
    return stations.empty() ? line.stations : stations;
}

[[nodiscard]] inline cross_section section_at(const surface& ground, const stationed_line& line,
                                              double station,
                                              const cross_section_options& options) {
    const auto unit = [](point2 v) { return (1 / std::hypot(v.x, v.y)) * v; };
    const auto leg_at = [&](double at) {
        const auto end = std::upper_bound(line.stations.begin() + 1, line.stations.end() - 1, at);
        return static_cast<std::size_t>(end - line.stations.begin()) - 1;
    };
    const auto heading = [&](std::size_t i) { return unit(line.places[i + 1] - line.places[i]); };
    const double rounding = station_tolerance * line.stations.back();
    const std::size_t leg = leg_at(station);
    const point2 centre = line.places[leg] + (station - line.stations[leg]) * heading(leg);
    const point2 both = heading(leg_at(station - rounding)) + heading(leg_at(station + rounding));
    constexpr double reversal_tolerance =
        1e-18;  // Where the line doubles back, the headings cancel.
    const point2 ahead = dot(both, both) > reversal_tolerance ? unit(both) : heading(leg);
    const point2 right{ahead.y, -ahead.x};

    profile across = profile_along(
        ground, stationed_line({centre - options.left * right, centre + options.right * right}));
    for (profile_point& p : across) {
        p.station = (std::min)(p.station - options.left, options.right);
    }
    across.back().station = options.right;
    return {station, centre, azimuth_of(ahead), std::move(across)};
}

EARTHWORK_INLINE std::vector<cross_section> sections_along(const surface& ground,
                                                           polyline centre_line,
                                                           const cross_section_options& options) {
    require_not_negative(options.left, "the sections' reach to the left");
    require_not_negative(options.right, "the sections' reach to the right");
    require_positive(options.left + options.right, "the sections' width, left plus right,");
    const stationed_line line(std::move(centre_line));
    const std::vector<double> stations = section_stations(line, options);
    return map_blocks(stations.size(), options.run, "sections", [&](std::size_t i) {
        return section_at(ground, line, stations[i], options);
    });
}

}  // namespace earthwork::detail
