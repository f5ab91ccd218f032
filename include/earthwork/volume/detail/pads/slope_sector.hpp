#pragma once

#include <earthwork/volume/detail/pads/panel.hpp>

#include <cstddef>

namespace earthwork::detail {

/// The fall lines from `first` to `last` of a sector, between two runs.
struct sector_band {
    double first = 0;
    double last = 1;
    double from = 0;
    double to = 0;
};

/// A part of a flat face that one family of fall lines sweeps: a strip of parallel lines from an
/// edge of a pad, or a wedge of rays from a corner. A line is named by its share of the way across,
/// from 0 to 1, and a place on it by its run: the distance down the face's steepest direction.
struct slope_sector {
    panel_source source{};  ///< Its `foot` is where line 0 starts.
    point2 foot_step{};     ///< From there to where line 1 starts. Zero for a wedge.
    point2 heading{};       ///< Of line 0, for a run of 1.
    point2 heading_step{};  ///< From that to the heading of line 1. Parallel to any `foot_step`.
    std::size_t first_corner = 0;  ///< Among those of its pad.
    std::size_t last_corner = 0;   ///< The same as the first for a wedge.

    [[nodiscard]] bool is_wedge() const { return first_corner == last_corner; }

    /// 1 for fill, -1 for cut: the sign of the working height.
    [[nodiscard]] double sign() const { return source.kind == panel_kind::fill ? 1 : -1; }

    [[nodiscard]] point2 place(double line, double run) const {
        return source.foot + line * foot_step + run * (heading + line * heading_step);
    }

    [[nodiscard]] corner corner_at(point2 p) const { return {p.x, p.y, 0, source.flat.height(p)}; }

    [[nodiscard]] double run_of(point2 p) const {
        const point2 across = foot_step + heading_step;
        return cross(p - source.foot, across) / cross(heading, across);
    }

    /// How far a place is from line 0. That is its line's share of the `width` at its run.
    [[nodiscard]] double offset_of(point2 p) const { return cross(heading, p - source.foot); }

    [[nodiscard]] double width(double run) const {
        return cross(heading, foot_step + run * heading_step);
    }

    /// In plan, from the pad to a place along its fall line.
    [[nodiscard]] double length_to(point2 p) const {
        return is_wedge() ? length_of(p - source.foot) : run_of(p);
    }

    [[nodiscard]] piece outline_of(const sector_band& band) const {
        piece tile;
        tile.add(corner_at(place(band.first, band.from)));
        tile.add(corner_at(place(band.first, band.to)));
        tile.add(corner_at(place(band.last, band.to)));
        if (!is_wedge() || band.from > 0) {
            tile.add(corner_at(place(band.last, band.from)));
        }
        return tile;
    }

    /// True for itself, and for those of its slope that lie side by side with it round a corner.
    [[nodiscard]] bool is_beside(const slope_sector& other) const {
        const auto turns_on = [](const slope_sector& rays, const slope_sector& any) {
            return rays.is_wedge() &&
                   (rays.first_corner == any.first_corner || rays.first_corner == any.last_corner);
        };
        return source.pad == other.source.pad && (first_corner == other.first_corner ||
                                                  turns_on(*this, other) || turns_on(other, *this));
    }
};

}  // namespace earthwork::detail
