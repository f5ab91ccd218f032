#pragma once

#include <earthwork/report/detail/profile/profile_pair.hpp>
#include <earthwork/report/detail/profile/station_plot.hpp>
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
    std::vector<double> crossings{0, line.length};
    for (const ring_edge& edge : region_access::shape(area).edges) {
        const double from = cross(line.way, edge.from - line.start);
        const double to = cross(line.way, edge.to - line.start);
        if (from * to <= 0 && from != to) {
            const point2 place = edge.from + from / (from - to) * (edge.to - edge.from);
            crossings.push_back(std::clamp(dot(line.way, place - line.start), 0.0, line.length));
        }
    }
    std::ranges::sort(crossings);
    return crossings;
}

[[nodiscard]] inline profile section_within(const surface& shape, const section_line& line,
                                            const std::optional<region>& area) {
    profile whole = make_profile(shape, line.ends());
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

/// Of all strips one cell wide that run one way, the one that shows most: much cut and fill, and
/// some of each.
struct busiest_strip {
    point2 way;
    point2 centre{};   ///< Of gravity.
    double merit = 0;  ///< A volume.

    busiest_strip(const cartogram& cells, double degrees)
        : way(turned_from_east(cells.layout.rotation + degrees)) {
        struct strip {
            point2 moment;
            double cut;
            double fill;

            [[nodiscard]] double merit() const { return cut + fill + 2 * std::sqrt(cut * fill); }
        };
        const point2 origin = cells.layout.origin;
        const auto reach = static_cast<double>(cells.columns() + cells.rows());
        std::vector<strip> strips(2 * (cells.columns() + cells.rows()) + 1);
        const auto add = [&](double strip::*kind, double amount, const point3& place) {
            const point2 v = to_point2(place) - origin;
            const double offset = std::clamp(cross(way, v) / cells.layout.spacing.x, -reach, reach);
            strip& sum = strips[static_cast<std::size_t>(offset + reach)];
            sum.moment = sum.moment + amount * v;
            sum.*kind += amount;
        };
        for (const cartogram_cell& cell : cells.cells) {
            add(&strip::cut, cell.cut, cell.cut_centre);
            add(&strip::fill, cell.fill, cell.fill_centre);
        }
        const strip most = (std::ranges::max)(strips, {}, &strip::merit);
        merit = most.merit();
        centre = merit > 0 ? origin + (1 / (most.cut + most.fill)) * most.moment
                           : cells.layout.bounds().centre();
    }
};

/// The line along a strip, a little longer than the works on it. Nothing if it meets none.
[[nodiscard]] inline std::optional<section_line> line_along(const site_result& result,
                                                            const busiest_strip& strip) {
    const double reach = paper_length(result.cells.layout.bounds().size());
    const section_line line{strip.centre - reach * strip.way, strip.way, 2 * reach};
    const profile_pair pair(make_profile(result.job.ground, line.ends()),
                            section_within(result.design, line, result.job.works_boundary()));
    if (pair.lenses.empty()) {
        return std::nullopt;
    }
    const double from = pair.lenses.front().ground.front().station;
    const double length = pair.lenses.back().ground.back().station - from;
    const double margin = result.daylight.empty() ? 0 : 0.015 * length;
    return section_line{line.at(from - margin), strip.way, length + 2 * margin};
}

/// Two sections at right angles through the heaviest work: along the cells, unless the site lies
/// clearly across them.
[[nodiscard]] inline std::vector<section_line> section_lines(const site_result& result) {
    double degrees = 0;
    double most = 0;
    for (const double turn : {0, 90, 15, 30, 45, 60, 75, -15, -30, -45, -60, -75}) {
        const double merit =
            busiest_strip(result.cells, turn).merit * (turn == 0 || turn == 90 ? 1.8 : 1);
        if (merit > most) {
            most = merit;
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
