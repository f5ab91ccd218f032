#pragma once

// The points to set out, and the spot levels. Side slopes take theirs from the stake-out sheet.

#include <earthwork/report/detail/linework/design_linework.hpp>
#include <earthwork/report/detail/linework/line_tools.hpp>
#include <earthwork/site/stake_out_site.hpp>
#include <earthwork/terrain/detail/sampling/height_reader.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Both must outlive it.
class site_pegger {
public:
    site_pegger(const site_result& site, design_linework& work)
        : site_(&site),
          work_(&work),
          ground_(site.job.ground),
          design_(site.design),
          within_(site.job.works_boundary()),
          extent_((std::max)(work.bounds.size().x, work.bounds.size().y)) {
        // A whole number of cells, so that each stake is a row of the stake-out sheet too.
        constexpr double pegs_across = 12;
        const double cell = site.cells.layout.spacing.x;
        interval_ = cell * std::ceil(extent_ / pegs_across / cell);
    }

    void add_pegs() {
        for (const design_area& area : work_->areas) {
            for (const polyline& ring : area.rings) {
                add_corners(area, ring);
            }
        }
        for (const staked_outline& outline : stake_out_site(*site_, {.interval = interval_})) {
            for (const slope_stake& stake : outline.stakes) {
                add_stake(outline.name, stake);
            }
        }
        for (const design_area& area : work_->areas) {
            for (const polyline& ring : area.rings) {
                add_edges(area, ring);
            }
        }
        if (site_->free_form || std::holds_alternative<surface>(site_->job.design)) {
            for (const line_kind kind : {line_kind::swale, line_kind::wall, line_kind::crest,
                                         line_kind::toe, line_kind::daylight}) {
                add_lines(kind);
            }
        } else {
            add_wall_ends();
        }
    }

    /// At nodes of the cartogram, but not on an edge, a level or a side slope.
    void add_spot_levels() {
        const grid_layout& nodes = site_->cells.layout;
        const auto step = static_cast<std::size_t>(std::lround(interval_ / nodes.spacing.x));
        const bool pads = !site_->daylight.empty() && !site_->free_form;
        double steepest = pads ? 0 : HUGE_VAL;
        for (const design_area& area : work_->areas) {
            steepest = (std::max)(steepest, area.flat.value_or(plane{}).slope());
        }
        for (std::size_t row = 0; row < nodes.rows; row += step) {
            for (std::size_t column = 0; column < nodes.columns; column += step) {
                const point2 at = nodes.node(column, row);
                const double slope = steepest_round(at);
                if (slope > design_area::level_slope &&
                    slope < steepest + design_area::level_slope && is_on_site(at) &&
                    !std::isnan(ground_(at))) {
                    work_->spot_levels.push_back({at.x, at.y, design_(at)});
                }
            }
        }
    }

private:
    // In the site's unit.
    static constexpr double same_level = 5e-3;
    static constexpr double just_beside = 1e-7;  ///< Above rounding at map coordinates.
    // Shares of the interval.
    static constexpr double main_bend = 0.15;
    static constexpr double least_room = 0.3;

    [[nodiscard]] bool is_on_site(point2 place) const {
        const point2 margin{same_level, same_level};
        return work_->bounds.meets({place - margin, place + margin}) &&
               (!within_ || within_->contains(place));
    }

    /// Of the design's slopes to the four points of the compass. NaN at its rim.
    [[nodiscard]] double steepest_round(point2 at) {
        const double reach = 1e-4 * extent_;
        const double z = design_(at);
        double rise = 0;
        for (const point2 way : {point2{1, 0}, point2{0, 1}, point2{-1, 0}, point2{0, -1}}) {
            const double next = std::abs(design_(at + reach * way) - z);
            rise = std::isnan(next) || next > rise ? next : rise;
        }
        return rise / reach;
    }

    /// Unless one stands within `room` already, and for the least room at the same level.
    void add(peg next, double room = 0) {
        const double reach = (std::max)(room, same_level);
        for (auto one = by_east_.lower_bound(next.place.x - reach);
             one != by_east_.end() && one->first <= next.place.x + reach; ++one) {
            const point3& other = one->second;
            if (length_of(to_point2(other) - to_point2(next.place)) <= reach &&
                (room > 0 || std::abs(other.z - next.place.z) <= same_level)) {
                return;
            }
        }
        next.ground = ground_(to_point2(next.place));
        if (std::isnan(next.ground)) {  // Rounding may put it just off the survey's edge.
            next.ground = ground_(to_point2(next.place) + just_beside * next.away);
        }
        by_east_.emplace(next.place.x, next.place);
        work_->pegs.push_back(std::move(next));
    }

    void add_corners(const design_area& area, const polyline& whole) {
        // The rim of a design that was given may be as ragged as a survey's.
        const bool drawn = area.flat || within_ || site_->free_form;
        if (!drawn && length_of(paper_bounds(whole).size()) < interval_) {
            return;
        }
        const polyline ring = simplified(whole, drawn ? same_level : main_bend * interval_);
        for (std::size_t i = 0; i + 1 < ring.size(); ++i) {
            const point2 at = ring[i];
            const point2 inwards =
                unit_way(unit_left_of(ring[i + 1] - at) +
                         unit_left_of(at - ring[(i > 0 ? i : ring.size() - 1) - 1]));
            const double z = area.flat ? area.flat->height(at) : finished_height(at, inwards);
            if (!std::isnan(z) && (area.flat || is_on_site(at))) {
                add({{at.x, at.y, z}, 0, "corner", area.name, inwards, !area.is_level()});
            }
        }
    }

    /// At the stations of stakes, so that this adds points only where no slope has one.
    void add_edges(const design_area& area, const polyline& ring) {
        for (std::size_t i = 1; area.flat && !site_->free_form && i < ring.size(); ++i) {
            const point2 edge = ring[i] - ring[i - 1];
            for (int k = 1; (k + least_room) * interval_ < length_of(edge); ++k) {
                const point2 at = ring[i - 1] + k * interval_ * unit_way(edge);
                add({{at.x, at.y, area.flat->height(at)},
                     0,
                     "edge",
                     area.name,
                     unit_left_of(edge)});
            }
        }
    }

    /// Just to one side, in case a wall stands there. A free surface leaves the rest as it is.
    [[nodiscard]] double finished_height(point2 at, point2 side) {
        const double z = design_(at + just_beside * side);
        return std::isnan(z) && site_->free_form ? ground_(at) : z;
    }

    void add_stake(const std::string& name, const slope_stake& stake) {
        constexpr double least_offset = 0.05;  // In the site's unit: the width of a peg.
        if (stake.section.offset < least_offset) {
            if (stake.meets_ground) {
                add({stake.place, 0, "daylight", name, {0, 1}});
            }
            return;
        }
        const bool fill = stake.working_height() > 0;
        const point2 outwards = unit_way(to_point2(stake.slope_end) - to_point2(stake.place));
        add({stake.place, 0, fill ? "crest" : "toe", name, -1 * outwards});
        const std::string_view end = fill ? "toe" : "crest";
        // Beside the end of a sloping edge, the section has run on to the corner's cone.
        point3 toe = stake.slope_end;
        const double built = design_(to_point2(toe) - just_beside * outwards);
        toe.z = stake.meets_ground && !std::isnan(built) ? built : toe.z;
        add({toe, 0, stake.meets_ground ? end : "slope end", name, outwards});
    }

    /// Those that are not corners, as where the boundary or the survey cuts a slope off.
    void add_wall_ends() {
        for (const design_line& line : work_->lines) {
            const std::vector<point3>& points = line.points;
            if (line.kind == line_kind::wall && points.front() != points.back() &&
                length_in_plan(points) > least_room * interval_) {
                const point2 along = unit_way(to_point2(points.back()) - to_point2(points.front()));
                add({points.front(), 0, "wall", line.name, -1 * along});
                add({points.back(), 0, "wall", line.name, along});
            }
        }
    }

    void add_lines(line_kind kind) {
        for (const design_line& line : work_->lines) {
            if (line.kind == kind) {
                add_line(line);
            }
        }
    }

    /// At its ends and its main bends, and at the first vertex after each interval.
    void add_line(const design_line& line) {
        // The job draws swales and walls, and the others follow a mesh.
        const bool drawn = line.kind == line_kind::swale || line.kind == line_kind::wall;
        constexpr double pegs_across = 6;  // Of a square as large, so that a road gets enough.
        const double interval =
            work_->mesh ? (std::min)(interval_, std::sqrt(work_->mesh->area()) / pegs_across)
                        : interval_;
        const polyline places = line.plan();
        const polyline bends = simplified(places, drawn ? same_level : main_bend * interval);
        auto bend = bends.begin();
        double since = 0;
        for (std::size_t i = 0; i < places.size(); ++i) {
            const point2 before = places[i > 0 ? i - 1 : 0];
            since += length_of(places[i] - before);
            const bool bends_here = bend != bends.end() && *bend == places[i];
            bend += bends_here ? 1 : 0;
            if ((bends_here || since >= interval) && is_on_site(places[i])) {
                const point2 ahead = places[(std::min)(i + 1, places.size() - 1)] - before;
                const double hand = line.kind == line_kind::daylight ? -1 : 1;
                add({line.points[i], 0, word_for(line.kind), line.name, hand * unit_left_of(ahead),
                     line.kind == line_kind::swale},
                    drawn ? 0 : least_room * interval);
                since = 0;
            }
        }
    }

    const site_result* site_;
    design_linework* work_;
    height_reader ground_;
    height_reader design_;
    std::optional<region> within_;
    double extent_;
    double interval_ = 0;
    std::multimap<double, point3> by_east_;  ///< The pegs.
};

}  // namespace earthwork::detail
