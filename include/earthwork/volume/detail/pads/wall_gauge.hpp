#pragma once

#include <earthwork/terrain/detail/polygon/line_segment.hpp>
#include <earthwork/terrain/detail/sampling/height_reader.hpp>
#include <earthwork/terrain/detail/sampling/profile_cutter.hpp>
#include <earthwork/volume/detail/pads/design_rim.hpp>
#include <earthwork/volume/detail/sections/section_strips.hpp>
#include <earthwork/volume/pad.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace earthwork::detail {

inline void add_walls(wall_faces& sum, const wall_faces& more) {
    sum.around += more.around;
    sum.between += more.between;
    if (more.height > sum.height) {
        sum.height = more.height;
        sum.place = more.place;
    }
}

/// Walls that nobody asked for, since a slope was to go there.
struct slope_opening {
    wall_faces walls{};
    panel_kind kind = panel_kind::fill;  ///< Of the slope, at the highest place.

    void add(const wall_faces& more, panel_kind of) {
        kind = more.height > walls.height ? of : kind;
        add_walls(walls, more);
    }
};

/// The walls of one pad and its slopes.
struct pad_walls {
    wall_faces all{};
    double growth = 0;
    slope_opening ends{};   ///< Where the survey or the boundary stops a slope.
    slope_opening sides{};  ///< Where some fall lines go on beside others that have ended.
};

/// Measures the vertical faces along the edges of one pad's panels. The site and the rim must
/// outlive it.
class wall_gauge {
public:
    wall_gauge(const pad_site& site, const design_rim& rim, const side_slopes& slopes)
        : site_(&site), rim_(&rim), ground_(site.ground), slopes_(slopes) {}

    [[nodiscard]] const pad_walls& found() const { return found_; }

    /// Along an edge between two panels. A step is counted from its upper side.
    void add_step(const panel_source& own, const line_segment& edge, const panel_source& other) {
        const auto step_at = [&](point2 p) {
            return unless_rounding(own.flat.height(p) - other.flat.height(p));
        };
        const section_strip step{{0, step_at(edge.from)}, {1, step_at(edge.to)}};
        for_each_wall(edge, step, [&](const wall_strip& wall) {
            found_.growth += other.pad == own.pad ? 0 : wall.signed_length;
            if (wall.signed_length > 0) {
                const wall_faces faces{0, wall.area, wall.height, wall.place};
                add_walls(found_.all, faces);
                if (own.kind != panel_kind::pad && other.kind != panel_kind::pad) {
                    found_.sides.add(faces, own.kind == panel_kind::fill ? own.kind : other.kind);
                }
            }
        });
    }

    /// Between the ground and an edge that no panel lies against.
    void add_rim(const panel_source& own, const line_segment& edge) {
        if (own.kind != panel_kind::pad && is_daylight(own, edge)) {
            return;
        }
        const std::vector<panel_contact> slits = rim_->slits_along(edge);
        double reached = 0;
        for (const panel_contact& slit : slits) {
            if (slit.to > reached) {
                add_step(
                    own,
                    {place_along(edge, (std::max)(slit.from, reached)), place_along(edge, slit.to)},
                    *slit.with);
                reached = slit.to;
            }
        }
        std::vector<line_segment> bare;
        add_bare_parts(bare, edge, slits, site_->length_tolerance);
        for (const line_segment& part : bare) {
            add_above_ground(own, part);
        }
    }

private:
    /// A length of wall with a straight top and foot. Its places are in the caller's coordinates.
    struct wall_strip {
        double signed_length;  ///< Negative where the panel is its lower side.
        double area;
        double height;
        point2 place;
        point2 middle;
    };

    [[nodiscard]] double unless_rounding(double height) const {
        return std::abs(height) > site_->least_step() ? height : 0;
    }

    /// @param strip Its stations are shares of the edge.
    template <class Visit>
    void for_each_wall(const line_segment& edge, const section_strip& strip,
                       const Visit& visit) const {
        const point2 along = edge.to - edge.from;
        const auto place = [&](double share) {
            return site_->origin + (edge.from + share * along);
        };
        visit_by_sign(strip, [&](const section_strip& part) {
            if (const double mean = (part.from.height + part.to.height) / 2; mean != 0) {
                const double length = part.length() * length_of(along);
                const profile_point top =
                    std::abs(part.from.height) < std::abs(part.to.height) ? part.to : part.from;
                visit(wall_strip{std::copysign(length, mean), length * std::abs(mean),
                                 std::abs(top.height), place(top.station),
                                 place((part.from.station + part.to.station) / 2)});
            }
        });
    }

    /// Most of a slope's rim is, and needs no section. An open side lies along a fall line, and may
    /// touch the ground anywhere.
    [[nodiscard]] bool is_daylight(const panel_source& own, const line_segment& edge) {
        const point2 along = edge.to - edge.from;
        const auto runs_along = [&](point2 line) {
            constexpr double parallel = 1e-3;  // In radians: a strip's lines turn by half this.
            return std::abs(cross(along, line)) <=
                   parallel * std::sqrt(dot(along, along) * dot(line, line));
        };
        const auto on_ground = [&](double share) {
            const point2 p = edge.from + share * along;
            return std::abs(own.flat.height(p) - ground_(site_->origin + p)) <= site_->least_step();
        };
        return !runs_along({own.flat.slope_x, own.flat.slope_y}) &&
               !runs_along(edge.from - own.foot) && on_ground(0) && on_ground(0.4913713) &&
               on_ground(1);
    }

    void add_above_ground(const panel_source& own, const line_segment& edge) {
        // The ground is read just inside, since the edge may be where the survey ends.
        const point2 along = edge.to - edge.from;
        const point2 inwards = (site_->touch() / length_of(along)) * point2{-along.y, along.x};
        const point2 start = edge.from + 0.25 * inwards;
        const auto above = [&](profile_point ground) {
            const double design = own.flat.height(start + ground.station * along);
            return profile_point{ground.station, unless_rounding(design - ground.height)};
        };
        double reached = 0;  // A line between two facets lies on both.
        for (const profile_stretch& s : stretches_under(site_->ground, site_->origin + start,
                                                        site_->origin + (start + along), 1)) {
            if (s.end.station > reached) {
                reached = s.end.station;
                for_each_wall(edge, {above(s.start), above(s.end)}, [&](const wall_strip& wall) {
                    add_to_rim(own, wall, wall.middle - 2 * inwards);
                });
            }
        }
    }

    void add_to_rim(const panel_source& own, const wall_strip& wall, point2 outside) {
        const wall_faces faces{wall.area, 0, wall.height, wall.place};
        add_walls(found_.all, faces);
        found_.growth += wall.signed_length;
        const bool in_fill = wall.signed_length > 0;
        if (own.kind == panel_kind::pad && std::isinf(in_fill ? slopes_.fill : slopes_.cut)) {
            return;
        }
        const bool goes_on = !std::isnan(ground_(outside)) &&
                             (!site_->boundary || site_->boundary->contains(outside));
        (goes_on ? found_.sides : found_.ends)
            .add(faces, in_fill ? panel_kind::fill : panel_kind::cut);
    }

    const pad_site* site_;
    const design_rim* rim_;
    height_reader ground_;
    side_slopes slopes_;
    pad_walls found_;
};

}  // namespace earthwork::detail
