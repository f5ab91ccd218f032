#pragma once

#include <earthwork/report/bundle_routes.hpp>
#include <earthwork/report/design_layers.hpp>
#include <earthwork/report/detail/linework/cad_layers.hpp>
#include <earthwork/report/detail/linework/cell_layers.hpp>
#include <earthwork/report/detail/linework/make_linework.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace earthwork {
namespace detail {

/// About 3.5 mm where the drawing fills a sheet of A1.
[[nodiscard]] inline double cad_letter_for(const box& bounds) {
    return (std::max)(bounds.size().x, bounds.size().y) / 225;
}

/// Smaller for an estate, so that a terrace has room for its name and its corners.
[[nodiscard]] inline double cad_letter_for(const design_linework& work) {
    std::vector<double> sizes{cad_letter_for(work.bounds)};
    for (const design_area& area : work.areas) {
        if (area.flat && !area.rings.empty()) {
            sizes.push_back(length_of(paper_bounds(area.rings.front()).size()) / 30);
        }
    }
    const double whole = sizes.front();
    std::ranges::sort(sizes);
    return (std::min)(whole, sizes[(sizes.size() - 1) / 2]);
}

[[nodiscard]] inline std::string cad_volume(double volume, std::optional<length_unit> unit) {
    const std::optional<double> yards = cubic_yards(volume, unit);
    const double shown = yards.value_or(volume);
    const char* const metric = unit ? " m3" : "";
    return cad_number(shown, decimals_for(shown)) + (yards ? " yd3" : metric);
}

/// A head is the larger the more its arrow carries.
[[nodiscard]] inline map_layer haul_arrow_layer(const haul_plan& plan, double letter,
                                                std::optional<length_unit> unit) {
    map_layer layer{"haul_arrows", {"volume", "routes"}, {}, letter, 30};
    layer.in_first_view = false;  // A pit may lie far off.
    const std::vector<haul_arrow> arrows = bundle_routes(plan);
    for (const haul_arrow& arrow : arrows) {
        const polyline way = arrow.way.size() > 1 ? arrow.way : polyline{arrow.from, arrow.to};
        const point2 tip = way.back();
        const point2 last = tip - way[way.size() - 2];
        const double head =
            (std::min)(length_of(tip - way.front()) / 2,
                       letter * (1.5 + 3 * std::sqrt(arrow.volume / arrows[0].volume)));
        const point2 neck = tip - head * unit_way(last);
        const point2 barb = 0.3 * head * unit_left_of(last);
        polyline line = way;
        line.insert(line.end(), {neck + barb, neck - barb, tip});
        map_feature& feature = layer.features.emplace_back(
            map_feature{line,
                        {arrow.volume, static_cast<double>(arrow.routes)},
                        cad_volume(arrow.volume, unit)});
        label_along(feature, way, 0.45, letter);
    }
    return layer;
}

[[nodiscard]] inline std::vector<map_layer> haul_layers_of(const cartogram& cells,
                                                           const haul_plan& plan, double letter,
                                                           std::optional<length_unit> unit) {
    std::vector<map_layer> layers = cell_layers(cells, unit);
    layers.push_back(route_layer(cells, plan, unit));
    for (map_layer& layer : layers) {
        layer.switched_on = layer.name != "nodes" && layer.name != "routes";
    }
    if (map_layer arrows = haul_arrow_layer(plan, letter, unit); !arrows.features.empty()) {
        layers.push_back(std::move(arrows));
    }
    return layers;
}

}  // namespace detail

EARTHWORK_INLINE std::vector<map_layer> volume_layers(const cartogram& cells,
                                                      const report_options& options) {
    return detail::cell_layers(cells, options.coordinates.unit);
}

EARTHWORK_INLINE std::vector<map_layer> haul_layers(const cartogram& cells, const haul_plan& plan,
                                                    const report_options& options) {
    return detail::haul_layers_of(cells, plan, detail::cad_letter_for(cells.layout.bounds()),
                                  options.coordinates.unit);
}

EARTHWORK_INLINE std::vector<map_layer> site_layers(const site_result& result,
                                                    const report_options& options) {
    const detail::design_linework work =
        detail::contoured_linework(result, options.contour_interval, options.run);
    const double letter = detail::cad_letter_for(work);
    std::vector<map_layer> layers =
        detail::haul_layers_of(result.cells, result.haul, letter, options.coordinates.unit);
    layers.front().switched_on = false;
    detail::cad_layer_maker maker(work, layers, letter);
    maker.add_design();
    // Later layers are drawn over earlier ones.
    std::stable_partition(layers.begin(), layers.end(), [](const map_layer& layer) {
        return layer.name != "zero_line" && layer.name != "haul_arrows";
    });
    maker.add_levels();
    maker.add_pegs();
    return layers;
}

EARTHWORK_INLINE std::vector<map_layer> road_layers(const road_report& road,
                                                    const report_options& options) {
    const detail::design_linework work =
        detail::contoured_linework(road, options.contour_interval, options.run);
    const std::vector<road_section>& sections = road.volumes.sections;
    double letter = detail::cad_letter_for(work.bounds);
    if (work.mesh) {
        constexpr double letters_across = 14;
        letter = (std::min)(letter, work.mesh->area() / road.line.length() / letters_across);
    }
    std::vector<map_layer> layers;
    detail::cad_layer_maker maker(work, layers, letter);
    maker.add_lines("centre_line", 6, detail::line_kind::centre_line);
    maker.add_design();
    map_layer levels = maker.level_layer();
    double labelled = -HUGE_VAL;
    for (const road_section& section : sections) {
        if (std::isnan(section.design_height)) {
            continue;
        }
        const std::string station =
            detail::cad_number(road.line.posted_station(section.station), 2);
        map_feature& level = levels.features.emplace_back(map_feature{
            section.centre, {section.design_height, station}, "", {section.design_height}});
        if (section.station - labelled > 2 * letter) {
            labelled = section.station;
            level.label = station + ": " + detail::cad_level(section.design_height);
            level.label_angle = std::remainder(-section.azimuth, 180.0);
            level.label_shift = 13 * letter * detail::turned_from_east(-section.azimuth);
        }
    }
    maker.add(std::move(levels));
    return layers;
}

}  // namespace earthwork
