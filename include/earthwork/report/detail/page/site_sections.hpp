#pragma once

#include <earthwork/report/detail/plan/arrow_line.hpp>
#include <earthwork/report/detail/profile/profile_pair.hpp>
#include <earthwork/report/detail/profile/station_plot.hpp>
#include <earthwork/site/site_result.hpp>
#include <earthwork/terrain/make_profile.hpp>

#include <cmath>
#include <iterator>
#include <optional>
#include <vector>

namespace earthwork::detail {

/// A line across a site, with stations from its start.
struct section_line {
    polyline places;  ///< No place stands twice in a row.

    [[nodiscard]] double length() const { return bowed_line{.way = places}.length(); }
    [[nodiscard]] point2 at(double station) const {
        return bowed_line{.way = places}.at(station / length());
    }
};

/// The part of a profile whose stations pass a test, which changes only at `changes`.
template <class Keeps>
[[nodiscard]] profile profile_where(const profile& whole, const std::vector<double>& changes,
                                    const Keeps& keeps) {
    profile part;
    for (std::size_t i = 1; i < changes.size(); ++i) {
        const double from = changes[i - 1];
        const double to = changes[i];
        if (from < to && keeps((from + to) / 2)) {
            // Just inside, because the heights may end at the very same station.
            constexpr double inset_share = 1e-9;
            const double inset = inset_share * (to - from);
            part.push_back({from, drawn_height(whole, from + inset)});
            std::ranges::copy_if(whole, std::back_inserter(part), [&](profile_point p) {
                return from + inset < p.station && p.station < to - inset;
            });
            part.insert(part.end(), {{to, drawn_height(whole, to - inset)}, {to, no_height}});
        }
    }
    return part;
}

/// In order, the stations of a line's ends and of the places where it meets the edge of a region.
[[nodiscard]] inline std::vector<double> section_crossings(const section_line& line,
                                                           const region& area) {
    std::vector<double> crossings{0, line.length()};
    double station = 0;
    for (std::size_t i = 1; i < line.places.size(); ++i) {
        const point2 start = line.places[i - 1];
        const double leg = length_of(line.places[i] - start);
        const point2 way = (1 / leg) * (line.places[i] - start);
        for (const ring_edge& edge : region_access::shape(area).edges) {
            const double from = cross(way, edge.from - start);
            const double to = cross(way, edge.to - start);
            if (from * to <= 0 && from != to) {
                const point2 place = edge.from + from / (from - to) * (edge.to - edge.from);
                if (const double along = dot(way, place - start); along >= 0 && along <= leg) {
                    crossings.push_back(station + along);
                }
            }
        }
        station += leg;
    }
    std::ranges::sort(crossings);
    return crossings;
}

[[nodiscard]] inline profile section_within(const surface& shape, const section_line& line,
                                            const std::optional<region>& area) {
    profile whole = make_profile(shape, line.places);
    if (!area) {
        return whole;
    }
    return profile_where(whole, section_crossings(line, *area),
                         [&](double station) { return area->contains(line.at(station)); });
}

/// A section of a finished design, less the topsoil that is spread on it.
[[nodiscard]] inline profile under_topsoil(const profile& design, const section_line& line,
                                           const topsoil_depths& topsoil) {
    if (!topsoil.replaced_within) {
        return lowered_profile(design, topsoil.replaced);
    }
    const std::vector<double> changes = section_crossings(line, *topsoil.replaced_within);
    profile all;
    for (std::size_t i = 1; i < changes.size(); ++i) {
        const bool lawn =
            topsoil.replaced_within->contains(line.at((changes[i - 1] + changes[i]) / 2));
        const profile part = lowered_profile(
            profile_where(design, {changes[i - 1], changes[i]}, [](double) { return true; }),
            lawn ? topsoil.replaced : 0);
        if (!part.empty()) {
            all.insert(all.end(), part.begin(), part.end() - 1);  // Less the gap that ends it.
        }
    }
    return all;
}

/// The middle of the longest stretch of a line that lies in a region, and the length of them all.
struct section_chord {
    double middle = 0;
    double length = 0;

    section_chord(const section_line& line, const region& area) {
        const std::vector<double> at = section_crossings(line, area);
        double longest = 0;
        for (std::size_t i = 1; i < at.size(); ++i) {
            const double here = (at[i - 1] + at[i]) / 2;
            if (const double stretch = at[i] - at[i - 1]; area.contains(line.at(here))) {
                length += stretch;
                middle = stretch > longest ? here : middle;
                longest = (std::max)(longest, stretch);
            }
        }
    }
};

/// A section of a design less its parts that have no ground, as a plane has beyond the survey.
[[nodiscard]] inline profile over_ground(const profile& design, const profile& ground) {
    std::vector<double> changes;
    for (std::size_t i = 0; i < ground.size(); ++i) {
        if (i == 0 || i + 1 == ground.size() ||
            std::isnan(ground[i - 1].height + ground[i].height + ground[i + 1].height)) {
            changes.push_back(ground[i].station);
        }
    }
    return profile_where(design, changes, [&](double station) {
        return !std::isnan(drawn_height(ground, station));
    });
}

}  // namespace earthwork::detail
