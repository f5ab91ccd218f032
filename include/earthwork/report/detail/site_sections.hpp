#pragma once

#include <earthwork/report/detail/profile_pair.hpp>
#include <earthwork/report/detail/station_plot.hpp>
#include <earthwork/site/site_result.hpp>
#include <earthwork/terrain/make_profile.hpp>

#include <cmath>
#include <iterator>
#include <optional>
#include <vector>

namespace earthwork::detail {

/// A straight line across a site, with stations from its start.
struct section_line {
    point2 start;
    point2 way;  ///< Of length 1.
    double length = 0;

    [[nodiscard]] point2 at(double station) const { return start + station * way; }
    [[nodiscard]] polyline ends() const { return {start, at(length)}; }
};

/// The part of a profile whose stations pass a test, which changes only at the given stations.
template <class Keeps>
[[nodiscard]] profile profile_where(const profile& whole, std::vector<double> changes,
                                    const Keeps& keeps) {
    std::ranges::sort(changes);
    profile part;
    for (std::size_t i = 1; i < changes.size(); ++i) {
        const double from = changes[i - 1];
        const double to = changes[i];
        if (from < to && keeps((from + to) / 2)) {
            // A hair inside, because the heights may end at the very same station.
            const double hair = 1e-9 * (to - from);
            part.push_back({from, drawn_height(whole, from + hair)});
            std::ranges::copy_if(whole, std::back_inserter(part), [&](profile_point p) {
                return from + hair < p.station && p.station < to - hair;
            });
            part.insert(part.end(), {{to, drawn_height(whole, to - hair)}, {to, no_height}});
        }
    }
    return part;
}

[[nodiscard]] inline profile section_within(const surface& shape, const section_line& line,
                                            const std::optional<region>& area) {
    profile whole = make_profile(shape, line.ends());
    if (!area) {
        return whole;
    }
    std::vector<double> crossings{0, line.length};
    for (const ring_edge& edge : region_access::shape(*area).edges) {
        const double from = cross(line.way, edge.from - line.start);
        const double to = cross(line.way, edge.to - line.start);
        if (from * to <= 0 && from != to) {
            const point2 place = edge.from + from / (from - to) * (edge.to - edge.from);
            crossings.push_back(std::clamp(dot(line.way, place - line.start), 0.0, line.length));
        }
    }
    return profile_where(whole, std::move(crossings),
                         [&](double station) { return area->contains(line.at(station)); });
}

/// Of all strips one cell wide that run one way, the one with the most cut and fill.
struct busiest_strip {
    point2 way;
    point2 centre{};  ///< Of gravity.
    double volume = 0;

    busiest_strip(const cartogram& cells, double degrees)
        : way(turned_from_east(cells.layout.rotation + degrees)) {
        const point2 origin = cells.layout.origin;
        const auto reach = static_cast<double>(cells.columns() + cells.rows());
        std::vector<point3> strips(2 * (cells.columns() + cells.rows()) + 1);
        const auto add = [&](double amount, const point3& place) {
            const point2 v = to_point2(place) - origin;
            const double offset = std::clamp(cross(way, v) / cells.layout.spacing.x, -reach, reach);
            point3& sum = strips[static_cast<std::size_t>(offset + reach)];
            sum = {sum.x + amount * v.x, sum.y + amount * v.y, sum.z + amount};
        };
        for (const cartogram_cell& cell : cells.cells) {
            add(cell.cut, cell.cut_centre);
            add(cell.fill, cell.fill_centre);
        }
        const point3 most = (std::ranges::max)(strips, {}, &point3::z);
        volume = most.z;
        centre =
            volume > 0 ? origin + (1 / volume) * to_point2(most) : cells.layout.bounds().centre();
    }
};

/// The line along a strip, a little longer than the works on it. Nothing if it meets none.
[[nodiscard]] inline std::optional<section_line> line_along(const site_result& result,
                                                            const busiest_strip& strip) {
    const double reach = paper_length(result.cells.layout.bounds().size());
    const section_line line{strip.centre - reach * strip.way, strip.way, 2 * reach};
    const profile_pair pair(make_profile(result.job.ground, line.ends()),
                            section_within(result.design, line, result.job.boundary));
    if (pair.lenses.empty()) {
        return std::nullopt;
    }
    const double from = pair.lenses.front().ground.front().station;
    const double length = pair.lenses.back().ground.back().station - from;
    const double margin = result.terraces.empty() ? 0 : 0.025 * length;
    return section_line{line.at(from - margin), strip.way, length + 2 * margin};
}

/// Two sections at right angles through the heaviest work: along the cells, unless the site lies
/// clearly across them.
[[nodiscard]] inline std::vector<section_line> section_lines(const site_result& result) {
    double degrees = 0;
    double most = 0;
    for (const double turn : {0, 90, 15, 30, 45, 60, 75, -15, -30, -45, -60, -75}) {
        const double volume =
            busiest_strip(result.cells, turn).volume * (turn == 0 || turn == 90 ? 1.8 : 1);
        if (volume > most) {
            most = volume;
            degrees = turn;
        }
    }
    std::vector<section_line> lines;
    for (const double turn : {degrees, degrees > 0 ? degrees - 90 : degrees + 90}) {
        if (const auto line = line_along(result, busiest_strip(result.cells, turn))) {
            lines.push_back(*line);
        }
    }
    return lines;
}

}  // namespace earthwork::detail
