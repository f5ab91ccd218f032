#pragma once

// Clips convex pieces to a region with holes. A piece that no edge comes near is wholly in or out.
// Any other is clipped to each trapezoid of the region that it meets, and those do not overlap.

#include <earthwork/core/detail/numeric/rounding.hpp>
#include <earthwork/terrain/detail/overlay/facet.hpp>
#include <earthwork/terrain/region.hpp>

#include <cmath>

namespace earthwork::detail {

/// Cuts pieces to a region. It remembers the last box that no edge crosses, so each block of work
/// makes its own. The region must outlive it.
class region_clipper {
public:
    region_clipper(const region& area, point2 origin)
        : region_(&area),
          shape_(&region_access::shape(area)),
          origin_(origin),
          shift_(shape_->bounds.low - origin),
          bounds_{shift_, shape_->bounds.high - origin} {}

    /// Whether a place, from the local origin, is inside.
    [[nodiscard]] bool holds(point2 place) const {
        return bounds_.contains(place) && region_->contains(origin_ + place);
    }

    /// Visits the convex parts of `whole` that lie inside.
    void split(piece& whole, piece_visitor visit) {
        const box bounds = whole.bounds();
        if (!bounds.meets(bounds_)) {
            return;
        }
        const point2 margin = 8 * bounds.size();
        if (clear_.contains(bounds) || remember({bounds.low - margin, bounds.high + margin}) ||
            remember(bounds)) {
            if (inside_) {
                visit(whole);
            }
            return;
        }
        const box window{bounds.low - shift_, bounds.high - shift_};
        shape_->part_index.search_in(window, [&](std::size_t i) {
            if (shape_->part_bounds(i).meets(window)) {
                visit_part(whole, shape_->parts[i], visit);
            }
        });
    }

private:
    /// True, and kept for the next piece, if no edge of the region comes into the window.
    bool remember(const box& window) {
        const point2 centre = window.centre() + origin_;
        // Wide enough that the centre, rounded to the region's coordinates, stays clear too.
        const double rounding = coordinate_rounding * (std::abs(centre.x) + std::abs(centre.y) +
                                                       bounds_.size().x + bounds_.size().y);
        const point2 half = 0.5 * window.size() + point2{rounding, rounding};
        const box padded{centre - half, centre + half};
        bool crossed = false;
        shape_->edge_index.search(
            [&](const box& node) { return !crossed && node.meets(padded); },
            [&](std::size_t i) {
                const ring_edge& edge = shape_->edges[i];
                const point2 along = edge.to - edge.from;
                crossed = crossed || (edge.bounds().meets(padded) &&
                                      std::abs(cross(along, centre - edge.from)) <=
                                          std::abs(along.x) * half.y + std::abs(along.y) * half.x);
            });
        if (!crossed) {
            clear_ = window;
            inside_ = region_->contains(centre);
        }
        return !crossed;
    }

    void visit_part(const piece& whole, const trapezoid& t, piece_visitor visit) const {
        const double south = t[0].y + shift_.y;
        const double north = t[2].y + shift_.y;
        if (!(south < north)) {
            return;
        }
        piece a;
        piece b;
        clip(
            whole, [&](const corner& c) { return c.y - south; }, a);
        clip(
            a, [&](const corner& c) { return north - c.y; }, b);
        clip(b, left_of(t[1] + shift_, t[2] + shift_), a);
        clip(a, left_of(t[3] + shift_, t[0] + shift_), b);
        if (!b.empty()) {
            visit(b);
        }
    }

    const region* region_;
    const region_shape* shape_;
    point2 origin_;
    point2 shift_;  ///< From the trapezoids' coordinates to the pieces'.
    box bounds_;
    box clear_;
    bool inside_ = false;
};

}  // namespace earthwork::detail
