#pragma once

#include <earthwork/core/detail/numeric/angle.hpp>
#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/terrain/detail/sampling/profile_cutter.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

namespace earthwork {

struct cross_section_options {
    /// Puts a section at each multiple of this, and at the end of the line.
    std::optional<double> interval{};
    /// Further stations. With neither, there is a section at each point of the line.
    std::vector<double> stations{};
    double left = 0;   ///< How far the sections reach to the left of the line.
    double right = 0;  ///< And to the right.
    execution run{};
};

/// The ground square to a centre line.
struct cross_section {
    double station = 0;
    point2 centre{};
    double azimuth = 0;  ///< Of the centre line; at a bend, midway between its two directions.
    profile ground{};    ///< By offset, positive to the right.
};

namespace detail {

[[nodiscard]] inline std::vector<double> section_stations(const stationed_line& line,
                                                          const cross_section_options& options) {
    const double length = line.stations.back();
    const double rounding = 1e-9 * length;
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
    std::ranges::sort(stations);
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
    const double rounding = 1e-9 * line.stations.back();
    const std::size_t leg = leg_at(station);
    const point2 centre = line.places[leg] + (station - line.stations[leg]) * heading(leg);
    const point2 both = heading(leg_at(station - rounding)) + heading(leg_at(station + rounding));
    const point2 ahead = dot(both, both) > 1e-18 ? unit(both) : heading(leg);
    const point2 right{ahead.y, -ahead.x};

    profile across = profile_along(
        ground, stationed_line({centre - options.left * right, centre + options.right * right}));
    for (profile_point& p : across) {
        p.station = (std::min)(p.station - options.left, options.right);
    }
    across.back().station = options.right;
    return {station, centre, azimuth_of(ahead), std::move(across)};
}

}  // namespace detail

/// Cross-sections along a centre line, in order of station, each exact as `make_profile` is.
/// @throws invalid_input if the line or the sections have no length, or a station is off the line.
/// @throws cancelled
template <range_of_points_2d Line = polyline>
[[nodiscard]] std::vector<cross_section> make_cross_sections(const surface& ground,
                                                             Line&& centre_line,
                                                             const cross_section_options& options) {
    detail::require_not_negative(options.left, "the sections' reach to the left");
    detail::require_not_negative(options.right, "the sections' reach to the right");
    detail::require_positive(options.left + options.right, "the sections' width, left plus right,");
    const detail::stationed_line line(detail::copy_points<point2>(centre_line));
    const std::vector<double> stations = detail::section_stations(line, options);
    return detail::map_blocks(stations.size(), options.run, "sections", [&](std::size_t i) {
        return detail::section_at(ground, line, stations[i], options);
    });
}

}  // namespace earthwork
