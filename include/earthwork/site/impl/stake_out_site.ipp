#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/site/detail/stakes/edge_sections.hpp>
#include <earthwork/site/stake_out_site.hpp>

#include <cmath>
#include <utility>
#include <variant>
#include <vector>

namespace earthwork {
namespace detail {

/// Along an edge: its ends, every interval, and between any two the place where cut turns to fill.
[[nodiscard]] inline std::vector<double> stake_stations(const edge_sections& edge,
                                                        double interval) {
    constexpr double least_rest = 1e-6;  // Of the interval: less is the rounding of a whole number.
    constexpr int halvings = 50;
    const auto count =
        static_cast<std::size_t>((std::max)(std::ceil(edge.length() / interval - least_rest), 1.0));
    std::vector<double> stations{0};
    for (std::size_t i = 1; i <= count; ++i) {
        const double next = i < count ? static_cast<double>(i) * interval : edge.length();
        double low = stations.back();
        double high = next;
        if (const double first = edge.working_height(low); first * edge.working_height(high) < 0) {
            for (int k = 0; k < halvings; ++k) {
                const double middle = (low + high) / 2;
                (first * edge.working_height(middle) > 0 ? low : high) = middle;
            }
            if ((std::min)(low - stations.back(), next - low) > least_rest * interval) {
                stations.push_back(low);
            }
        }
        stations.push_back(next);
    }
    return stations;
}

/// Adds the rows of the next edge.
inline void stake_edge(std::vector<slope_stake>& stakes, const edge_sections& edge,
                       double interval) {
    const std::size_t number = stakes.empty() ? 0 : stakes.back().edge + 1;
    const double start = stakes.empty() ? 0 : stakes.back().station;
    double before = 0;
    for (const double along : stake_stations(edge, interval)) {
        slope_stake stake = edge.stake_at(along);
        stake.edge = number;
        stake.station = start + along;
        const auto add = [&](const slope_stake& one, double weight) {
            (one.working_height() > 0 ? stake.fill : stake.cut) += weight * one.section.area;
            stake.face_area += weight * one.section.slope_length;
        };
        if (const double sixth = (along - before) / 6; sixth > 0) {
            add(stakes.back(), sixth);
            add(edge.stake_at((before + along) / 2), 4 * sixth);
            add(stake, sixth);
        }
        stakes.push_back(stake);
        before = along;
    }
}

/// The row keeps its area and its volumes, which are of sections square to the edge.
inline void take_toe(slope_stake& row, const slope_stake& corner) {
    const double area = row.section.area;
    row.slope_end = corner.slope_end;
    row.section = corner.section;
    row.section.area = area;
    row.meets_ground = corner.meets_ground;
}

[[nodiscard]] inline std::vector<slope_stake> stake_outline(const site_result& site,
                                                            const region& outline, const plane& pad,
                                                            side_slopes slopes, double interval) {
    constexpr double most_rows = 1e6;
    std::vector<slope_stake> stakes;
    const auto stake_ring = [&](const polyline& ring) {
        const auto edge_from = [&](std::size_t i) {
            return edge_sections(site, pad, slopes, ring[i % ring.size()],
                                 ring[(i + 1) % ring.size()]);
        };
        std::vector<std::size_t> first_rows;
        for (std::size_t i = 0; i < ring.size(); ++i) {
            const edge_sections edge = edge_from(i);
            if (static_cast<double>(stakes.size()) + edge.length() / interval > most_rows) {
                throw invalid_input(text("stakes every ", interval,
                                         " make over a million rows: give a longer interval"));
            }
            first_rows.push_back(stakes.size());
            stake_edge(stakes, edge, interval);
        }
        for (std::size_t i = 0; i < ring.size(); ++i) {
            if (const auto corner = edge_from(i).inside_corner(edge_from(i + ring.size() - 1))) {
                take_toe(stakes[first_rows[i]], *corner);
                take_toe(stakes[(i > 0 ? first_rows[i] : stakes.size()) - 1], *corner);
            }
        }
    };
    for (const polygon& part : outline.polygons()) {
        stake_ring(part.outline);
        std::ranges::for_each(part.holes, stake_ring);
    }
    return stakes;
}

}  // namespace detail

EARTHWORK_INLINE std::vector<staked_outline> stake_out_site(const site_result& site,
                                                            const stake_out_options& options) {
    const double interval = options.interval.value_or(site.cells.layout.spacing.x);
    detail::require_positive(interval, "the interval between stakes");
    std::vector<staked_outline> outlines;
    const auto add = [&](const std::string& name, const region& outline, const plane& pad,
                         side_slopes slopes) {
        if (std::isfinite(slopes.cut) || std::isfinite(slopes.fill)) {
            outlines.push_back({name, detail::stake_outline(site, outline, pad, slopes, interval)});
        }
    };
    const site_job& job = site.job;
    if (const auto* layout = std::get_if<terrace_layout>(&job.design)) {
        for (std::size_t i = 0; i < layout->terraces.size(); ++i) {
            const auto& [pad, slopes] = layout->terraces[i];
            add(pad.name, pad.outline, site.terraces.at(i).plane, slopes);
        }
    } else if (site.plane && job.plane_slopes && job.boundary) {
        add("plane", *job.boundary, *site.plane, *job.plane_slopes);
    }
    return outlines;
}

}  // namespace earthwork
