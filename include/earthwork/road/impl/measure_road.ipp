#pragma once

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/road/detail/stretches/road_stations.hpp>
#include <earthwork/road/detail/stretches/section_survey.hpp>
#include <earthwork/road/detail/stretches/stretch_sums.hpp>
#include <earthwork/road/measure_road.hpp>
#include <earthwork/terrain/detail/sampling/height_reader.hpp>
#include <earthwork/volume/cut_by_layer.hpp>
#include <earthwork/volume/section_volumes.hpp>

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

namespace earthwork {
namespace detail {

inline void add_exact_stretches(road_volumes& road, stretch_sums sums,
                                std::span<const double> stations, const strata* soils) {
    stretch_sum all;
    for (const auto& [number, sum] : sums.parts) {
        all.add(sum);
    }
    // A design that ends on a section's line passes it by the rounding of its coordinates.
    constexpr double sliver_share = 1e-8;
    const std::size_t last = stations.size();
    for (const auto& [outer, inner] :
         {std::pair<std::size_t, std::size_t>(0, 1), std::pair(last, last - 1)}) {
        if (sums.parts[outer].total.area < sliver_share * all.total.area) {
            sums.parts[inner].add(std::exchange(sums.parts[outer], {}));
        }
    }
    road.total = all.total;
    road.before_start = sums.parts[0].total;
    road.after_end = sums.parts[last].total;
    for (std::size_t k = 0; soils != nullptr && k < soils->layers.size(); ++k) {
        road.layers.push_back(
            {soils->layers[k].name, soils->layers[k].fit_for_fill, all.layers[k]});
    }
    for (std::size_t i = 1; i < last; ++i) {
        const stretch_sum& own = sums.parts[i];
        road.stretches.push_back({stations[i - 1], stations[i], own.total.cut, own.total.fill});
        for (std::size_t k = 0; k < road.layers.size(); ++k) {
            road.layers[k].by_stretch.push_back(own.layers[k]);
        }
    }
    if (soils != nullptr) {
        road.warnings = unsurveyed_tops(*soils, sums.unsurveyed, road.total.area);
    }
}

/// The correction takes the turn between two sections as even, which on an arc is Pappus's rule,
/// and holds for a line of chords too.
inline void add_end_areas(road_volumes& road, const alignment& line,
                          std::span<const surveyed_section> sections) {
    std::vector<measured_section> areas;
    for (const surveyed_section& one : sections) {
        areas.push_back({one.section.station, {one.section.area.cut, one.section.area.fill}});
    }
    road.by_end_areas = section_volumes(areas);
    line_volumes& corrected = road.by_corrected_end_areas;
    for (std::size_t i = 1; i < sections.size(); ++i) {
        stretch part = road.by_end_areas.stretches[i - 1];
        const section_moments& a = sections[i - 1].moments;
        const section_moments& b = sections[i].moments;
        const double turn = turn_along(line, part.from, part.to);
        part.cut = (std::max)(part.cut - turn * (a.cut_moment + b.cut_moment) / 2, 0.0);
        part.fill = (std::max)(part.fill - turn * (a.fill_moment + b.fill_moment) / 2, 0.0);
        corrected.cut += part.cut;
        corrected.fill += part.fill;
        corrected.stretches.push_back(part);
    }
}

inline void add_long_section(road_volumes& road, const pieces& site, const alignment& line,
                             std::vector<double> stations) {
    constexpr double samples = 2000;
    std::vector<double> between;
    add_multiples(between, line.first_station(), line.last_station(), line.length() / samples);
    add_stations(stations, std::move(between), line.length() / samples / 10);
    height_reader ground(site.ground());
    height_reader design(site.design());
    for (const double station : stations) {
        const point2 place = line.at(inside_ends(line, station)).place;
        road.ground.push_back({station, ground(place)});
        road.design.push_back({station, design(place)});
    }
}

inline void doubt_road(road_volumes& road, const pieces& site, const alignment& line,
                       std::span<const surveyed_section> sections) {
    station_runs no_design;
    station_runs no_ground;
    station_runs shared;
    for (const surveyed_section& one : sections) {
        const road_section& section = one.section;
        no_design.add(section.station, section.centre, section.design.empty());
        no_ground.add(section.station, section.centre, section.area.missing_width > 0);
        shared.add(section.station, section.centre, one.shared);
    }
    no_design.warn(road.warnings, line,
                   "the section misses the design, so end areas count nothing there");
    no_ground.warn(road.warnings, line, "the ground is missing under some of the section");
    shared.warn(road.warnings, line,
                "the section ends where another part of the road is nearer; what lies beyond is "
                "counted there");
    if (site.design().as_tin() != nullptr &&
        road.total.missing_area > negligible_share * road.total.area) {
        road.warnings.push_back(
            hinted("an area of ", quoted_area(road.total.missing_area),
                   " of the design has no ground, and is in none of the volumes")
                .as_warning());
    }
    constexpr double worth_a_warning = 1e-4;  // Of all the earthwork.
    for (const auto& [where, beyond] : {std::pair("before the start", road.before_start),
                                        std::pair("after the end", road.after_end)}) {
        if (beyond.cut + beyond.fill > worth_a_warning * (road.total.cut + road.total.fill)) {
            road.warnings.push_back(
                hinted(quoted_volume(beyond.cut), " of cut and ", quoted_volume(beyond.fill),
                       " of fill lie ", where,
                       " of the alignment: they are in the total, and in no stretch")
                    .as_warning());
        }
    }
}

}  // namespace detail

EARTHWORK_INLINE road_volumes measure_road(const surface& ground, const surface& design,
                                           const alignment& line, const road_options& options) {
    if (ground.as_plane() != nullptr && design.as_plane() != nullptr) {
        throw invalid_input("two levels or planes have no edge: a road needs a TIN or a grid");
    }
    const strata* const soils = options.strata ? &*options.strata : nullptr;
    if (soils != nullptr) {
        detail::check(*soils);
    }
    const std::vector<double> stations = detail::road_section_stations(
        line, options.interval.value_or(detail::round_interval_to(line.length() / 40)),
        options.stations);
    const detail::pieces site(ground, design, std::nullopt);
    const detail::station_cells cells(line, stations,
                                      design.bounds().value_or(ground.bounds().value_or(box{})),
                                      detail::node_spacing::close);
    road_volumes road;
    detail::add_exact_stretches(road, detail::sum_stretches(site, cells, soils, options.run),
                                stations, soils);
    road.total.missing_area = site.missing_area(road.total.area);

    std::vector<detail::surveyed_section> sections =
        detail::map_blocks(stations.size(), options.run, "sections", [&](std::size_t i) {
            return detail::survey_section(site, line, cells, i, stations[i], soils);
        });
    detail::add_end_areas(road, line, sections);
    detail::add_long_section(road, site, line, stations);
    detail::doubt_road(road, site, line, sections);
    for (detail::surveyed_section& one : sections) {
        road.sections.push_back(std::move(one.section));
    }
    return road;
}

EARTHWORK_INLINE mass_curve road_mass_curve(const road_volumes& road,
                                            const mass_curve_options& options) {
    std::vector<stretch> usable = road.stretches;
    for (const road_layer& layer : road.layers) {
        for (std::size_t i = 0; i < usable.size() && !layer.fit_for_fill; ++i) {
            usable[i].cut = (std::max)(usable[i].cut - layer.by_stretch.at(i), 0.0);
        }
    }
    return make_mass_curve(usable, options);
}

}  // namespace earthwork
