#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/terrain/profile.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace earthwork::detail {

/// @throws invalid_input unless the stations are finite and in order, and some stretch has heights.
inline void check_drawn_profile(const profile& line, std::string_view name) {
    bool any = false;
    for (std::size_t i = 0; i < line.size(); ++i) {
        if (!std::isfinite(line[i].station) || std::isinf(line[i].height) ||
            (i > 0 && line[i].station < line[i - 1].station)) {
            throw invalid_input(
                text("point ", i, " of ", name, " is not finite, or is out of order"),
                {.elements = {i}});
        }
        any = any || (i > 0 && !std::isnan(line[i - 1].height + line[i].height));
    }
    if (!any) {
        throw invalid_input(text(name, " needs two points in a row with heights"));
    }
}

[[nodiscard]] inline double height_between(profile_point from, profile_point to, double station) {
    return from.height +
           (to.height - from.height) * ((station - from.station) / (to.station - from.station));
}

/// NaN in a gap and beyond the ends. At a step, the height before it.
[[nodiscard]] inline double drawn_height(const profile& line, double station) {
    const auto next = std::ranges::lower_bound(line, station, {}, &profile_point::station);
    if (next != line.end() && next->station == station) {
        return next->height;
    }
    return next == line.begin() || next == line.end() ? no_height
                                                      : height_between(next[-1], *next, station);
}

[[nodiscard]] inline profile lowered_profile(profile line, double depth) {
    for (profile_point& point : line) {
        point.height -= depth;
    }
    return line;
}

/// A stretch that is all cut or all fill, between two lines at the same stations.
struct profile_lens {
    bool cut = false;
    profile ground{};
    profile design{};
};

/// The cut and the fill between two profiles.
class profile_pair {
public:
    profile_pair(const profile& ground, const profile& design) {
        for (std::size_t g = 1, d = 1; g < ground.size() && d < design.size();) {
            const double from = (std::max)(ground[g - 1].station, design[d - 1].station);
            const double to = (std::min)(ground[g].station, design[d].station);
            const auto heights = [&](double station) {
                return both{station, height_between(ground[g - 1], ground[g], station),
                            height_between(design[d - 1], design[d], station)};
            };
            if (from < to) {
                add(heights(from), heights(to));
            }
            ++(ground[g].station <= design[d].station ? g : d);
        }
    }

    std::vector<profile_lens> lenses;
    std::vector<double> zero_points;  ///< Where cut turns to fill, or back.
    double deepest_cut = 0;
    double highest_fill = 0;

private:
    struct both {
        double station;
        double ground;
        double design;

        [[nodiscard]] double working_height() const {
            constexpr double height_noise = 1e-12;  // Relative: what interpolation rounds away.
            return std::abs(design - ground) <= height_noise * std::abs(ground) ? 0
                                                                                : design - ground;
        }
    };

    void add(both from, both to) {
        const double first = from.working_height();
        const double last = to.working_height();
        if (first * last < 0) {
            const double t = first / (first - last);
            const double height = from.ground + t * (to.ground - from.ground);
            const both zero{from.station + t * (to.station - from.station), height, height};
            add(from, zero);
            add(zero, to);
            return;
        }
        if (std::isnan(first + last) || first + last == 0) {
            return;
        }
        const bool cut = first + last < 0;
        const bool joined = !lenses.empty() && lenses.back().ground.back().station == from.station;
        if (joined && lenses.back().cut != cut && first == 0) {
            zero_points.push_back(from.station);
        }
        if (!joined || lenses.back().cut != cut) {
            lenses.push_back({.cut = cut});
        }
        for (const both& end : {from, to}) {
            lenses.back().ground.push_back({end.station, end.ground});
            lenses.back().design.push_back({end.station, end.design});
        }
        deepest_cut = (std::max)({deepest_cut, -first, -last});
        highest_fill = (std::max)({highest_fill, first, last});
    }
};

}  // namespace earthwork::detail
