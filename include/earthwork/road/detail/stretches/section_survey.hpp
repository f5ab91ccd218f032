#pragma once

#include <earthwork/road/detail/stretches/section_cuts.hpp>
#include <earthwork/road/detail/stretches/station_cells.hpp>
#include <earthwork/road/road_volumes.hpp>
#include <earthwork/volume/detail/pieces/pieces.hpp>
#include <earthwork/volume/strata.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace earthwork::detail {

/// A station moved in from the ends by more than the rounding of the coordinates. A design ends on
/// the line of the last section, which could otherwise miss it.
[[nodiscard]] inline double inside_ends(const alignment& line, double station) {
    const point2 centre = line.bounds().centre();
    const double step = 1e-10 * line.length() + 1e-14 * (std::abs(centre.x) + std::abs(centre.y));
    return (std::max)((std::min)(station, line.last_station() - step), line.first_station() + step);
}

struct surveyed_section {
    road_section section{};
    section_moments moments{};
    bool shared = false;  ///< The design goes on where another part of the road is nearer.
};

[[nodiscard]] inline std::vector<profile> tops_across(const strata& soils, const profile& ground,
                                                      point2 centre, point2 right) {
    std::vector<profile> tops(soils.tops.size());
    for (std::size_t i = 0; i < tops.size(); ++i) {
        const layer_top& given = soils.tops[i];
        if (!given.within) {
            tops[i] = given.top ? cut_across(*given.top, centre, right, ground.front().station,
                                             ground.back().station)
                                : ground;
        }
        for (profile_point& p : tops[i]) {
            p.height -= given.depth;
        }
    }
    return tops;
}

/// A surface across the line, from its first height to its last.
struct placed_profile {
    point2 centre{};
    profile across{};

    placed_profile(const surface& shape, point2 place, point2 right, double from, double to)
        : centre(place), across(from < to ? cut_across(shape, place, right, from, to) : profile{}) {
        const auto has_height = [](profile_point p) { return !std::isnan(p.height); };
        across.erase(std::find_if(across.rbegin(), across.rend(), has_height).base(), across.end());
        across.erase(across.begin(), std::ranges::find_if(across, has_height));
    }

    [[nodiscard]] double covered_width() const {
        double width = 0;
        for (std::size_t i = 1; i < across.size(); ++i) {
            const bool gap = std::isnan(across[i - 1].height + across[i].height);
            width += gap ? 0 : across[i].station - across[i - 1].station;
        }
        return width;
    }
};

/// A design may end on the line of any section, and rounding then leaves only scraps of it there.
/// So a section just before or after is taken, if that has much more.
[[nodiscard]] inline placed_profile fullest_across(const surface& shape, const alignment& line,
                                                   double station, point2 right, double from,
                                                   double to) {
    constexpr double nudge = 0.002;  // Beyond coordinates that are written to three decimals.
    constexpr double much_more = 1.001;
    const auto at = [&](double step) {
        return placed_profile(shape, line.at(inside_ends(line, station + step)).place, right, from,
                              to);
    };
    placed_profile best = at(0);
    for (const double step : {nudge, -nudge}) {
        if (placed_profile other = at(step);
            other.covered_width() > much_more * best.covered_width()) {
            best = std::move(other);
        }
    }
    return best;
}

/// @param index Of the section among those of the cells.
[[nodiscard]] inline surveyed_section survey_section(const pieces& site, const alignment& line,
                                                     const station_cells& cells, std::size_t index,
                                                     double station, const strata* soils) {
    const alignment_point at = line.at(station);
    const point2 right = right_of(direction_of(at.azimuth));
    const surface& extent = site.design().as_plane() == nullptr ? site.design() : site.ground();
    const box bounds = extent.bounds().value_or(box{});
    const double middle = dot(bounds.centre() - at.place, right);
    const double half = std::abs(right.x) * bounds.size().x + std::abs(right.y) * bounds.size().y;
    const double left_end = -cells.reach(index, -1);
    const double right_end = cells.reach(index, 1);
    const double from = (std::max)(left_end, middle - half);
    const double to = (std::min)(right_end, middle + half);

    surveyed_section found{.section = {station, at.place, at.azimuth, {}, no_height, no_height}};
    auto [centre, across] = fullest_across(extent, line, station, right, from, to);
    if (across.size() < 2) {
        return found;
    }
    const double first = across.front().station;
    const double last = across.back().station;
    const double margin = 0.12 * (last - first);
    road_section& section = found.section;
    section.design = &extent == &site.design()
                         ? std::move(across)
                         : cut_across(site.design(), centre, right, first, last);
    section.ground = cut_across(site.ground(), centre, right, first - margin, last + margin);
    section.area = section_areas(section.ground, section.design);
    // Where two rims coincide, the rounding of the coordinates leaves a hair between them.
    constexpr double hair = 1e-6;
    section.area.missing_width *= section.area.missing_width > hair * (last - first) ? 1 : 0;
    section.ground_height = height_across(section.ground, 0);
    section.design_height = height_across(section.design, 0);
    if (soils != nullptr) {
        section.tops = tops_across(*soils, section.ground, centre, right);
    }
    found.moments = {section.ground, section.design};
    found.shared = first == left_end || last == right_end;
    return found;
}

}  // namespace earthwork::detail
