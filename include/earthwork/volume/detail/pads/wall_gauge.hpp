#pragma once

#include <earthwork/terrain/detail/sampling/profile_cutter.hpp>
#include <earthwork/volume/detail/pads/panel_contacts.hpp>
#include <earthwork/volume/detail/pads/slope_base.hpp>
#include <earthwork/volume/detail/sections/section_strips.hpp>
#include <earthwork/volume/pad.hpp>

#include <algorithm>
#include <cmath>

namespace earthwork::detail {

inline void note_height(wall_faces& walls, double height, point2 place) {
    if (height > walls.height) {
        walls.height = height;
        walls.place = place;
    }
}

inline void add_walls(wall_faces& sum, const wall_faces& more) {
    sum.around += more.around;
    sum.between += more.between;
    note_height(sum, more.height, more.place);
}

/// Measures the vertical faces along the edges of one pad's panels. The site must outlive it.
class wall_gauge {
public:
    explicit wall_gauge(const pad_site& site) : site_(&site) {}

    [[nodiscard]] const wall_faces& walls() const { return walls_; }
    [[nodiscard]] double growth() const { return growth_; }

    /// A step is counted from its upper side.
    void add_step(const panel& own, const line_segment& edge, const panel_contact& contact) {
        const auto step_at = [&](double distance) {
            const point2 p = place_along(edge, distance);
            return rounded(distance,
                           own.source.flat.height(p) - contact.with->source.flat.height(p));
        };
        visit_by_sign({step_at(contact.from), step_at(contact.to)}, [&](const section_strip& part) {
            const double area = area_of(part);
            if (area > 0) {
                walls_.between += area;
                note_ends(edge, part);
            }
            if (area != 0 && contact.with->source.pad != own.source.pad) {
                growth_ += std::copysign(part.length(), area);
            }
        });
    }

    /// Adds the face between the ground and an edge that no panel lies against.
    void add_rim(const panel& own, const line_segment& edge) {
        // The ground is read just inside, since the edge may be where the survey ends.
        const point2 along = edge.to - edge.from;
        const double length = length_of(along);
        const point2 inwards = (4 * site_->length_tolerance / length) * point2{-along.y, along.x};
        const auto above = [&](profile_point ground) {
            const point2 p = place_along(edge, ground.station) + inwards;
            return rounded(ground.station, own.source.flat.height(p) - ground.height);
        };
        double reached = 0;  // A line between two facets lies on both.
        for (const profile_stretch& s :
             stretches_under(site_->ground, site_->origin + (edge.from + inwards),
                             site_->origin + (edge.to + inwards), length)) {
            if (s.end.station <= reached) {
                continue;
            }
            reached = s.end.station;
            visit_by_sign({above(s.start), above(s.end)}, [&](const section_strip& part) {
                if (const double area = area_of(part); area != 0) {
                    walls_.around += std::abs(area);
                    growth_ += std::copysign(part.length(), area);
                    note_ends(edge, part);
                }
            });
        }
    }

private:
    [[nodiscard]] static double area_of(const section_strip& part) {
        return part.length() * (part.from.height + part.to.height) / 2;
    }

    [[nodiscard]] profile_point rounded(double station, double height) const {
        return {station, std::abs(height) > site_->least_step() ? height : 0};
    }

    void note_ends(const line_segment& edge, const section_strip& part) {
        for (const profile_point end : {part.from, part.to}) {
            note_height(walls_, std::abs(end.height),
                        site_->origin + place_along(edge, end.station));
        }
    }

    const pad_site* site_;
    wall_faces walls_;
    double growth_ = 0;
};

}  // namespace earthwork::detail
