#pragma once

#include <earthwork/volume/detail/pads/pad_site.hpp>
#include <earthwork/volume/detail/pads/panel_contacts.hpp>
#include <earthwork/volume/detail/pads/panel_joints.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The edges of a design that no panel lies against. What it is given must outlive it.
class design_rim {
public:
    design_rim(const std::vector<panel>& design, const panel_joints& joints, const pad_site& site)
        : site_(&site), places_(&joints.places()) {
        for (std::size_t i = 0; i < design.size(); ++i) {
            for (const directed_edge& edge : joints.ring_of(i)) {
                if (joints.across(edge) == no_face) {
                    edges_.push_back(edge);
                    sources_.push_back(&design[i].source);
                }
            }
        }
        index_ = box_tree(edges_.size(), [&](std::size_t i) { return bounds_of(segment(i)); });
    }

    /// Closed lines in the caller's coordinates, with the design on their left.
    [[nodiscard]] std::vector<polyline> lines() const {
        // The edges that are still to be walked, as a linked list for each joint that they leave.
        std::vector<std::uint32_t> heads(places_->size(), no_face);
        std::vector<std::uint32_t> next(edges_.size());
        for (std::uint32_t i = 0; i < edges_.size(); ++i) {
            next[i] = std::exchange(heads[edges_[i].from], i);
        }
        std::vector<polyline> found;
        for (const directed_edge& first : edges_) {
            const point2 start = (*places_)[first.from];
            polyline line{site_->origin + start};
            double twice_area = 0;
            double length = 0;
            for (std::uint32_t joint = first.from; heads[joint] != no_face;) {
                const std::uint32_t i = std::exchange(heads[joint], next[heads[joint]]);
                const line_segment edge = segment(i);
                twice_area += cross(edge.from - start, edge.to - start);
                length += length_of(edge.to - edge.from);
                line.push_back(site_->origin + edge.to);
                joint = edges_[i].to;
            }
            // One that encloses less is a crack that rounding has left.
            if (std::abs(twice_area) > 16 * site_->touch() * length) {
                found.push_back(std::move(line));
            }
        }
        return found;
    }

    /// Where another edge runs back along one of these within a drafting slip, in order along it.
    /// Such a slit or fin would not be built, so the two sides count as touching.
    [[nodiscard]] std::vector<panel_contact> slits_along(const line_segment& edge) const {
        const double length = length_of(edge.to - edge.from);
        const point2 along = (1 / length) * (edge.to - edge.from);
        std::vector<panel_contact> slits;
        index_.search_in(widened(bounds_of(edge), site_->slip), [&](std::size_t i) {
            constexpr double most_taper = 0.01;  // A wider notch is a corner of the design.
            const point2 first = segment(i).to - edge.from;
            const point2 last = segment(i).from - edge.from;
            const double start = dot(along, first);
            const double spread = cross(along, last - first);
            const double span = dot(along, last - first);
            if (std::abs(spread) >= most_taper * span) {
                return;
            }
            // The shares of the other edge between which it is close enough.
            double from = 0;
            double to = std::abs(cross(along, first)) <= site_->slip ? 1 : 0;
            if (spread != 0) {
                const double middle = -cross(along, first) / spread;
                from = (std::max)(middle - site_->slip / std::abs(spread), 0.0);
                to = (std::min)(middle + site_->slip / std::abs(spread), 1.0);
            }
            const panel_contact slit{sources_[i], (std::max)(start + from * span, 0.0),
                                     (std::min)(start + to * span, length)};
            if (slit.from < slit.to) {
                slits.push_back(slit);
            }
        });
        std::ranges::stable_sort(slits, {}, &panel_contact::from);
        return slits;
    }

private:
    [[nodiscard]] line_segment segment(std::size_t i) const {
        return {(*places_)[edges_[i].from], (*places_)[edges_[i].to]};
    }

    const pad_site* site_;
    const std::vector<point2>* places_;
    std::vector<directed_edge> edges_;
    std::vector<const panel_source*> sources_;  ///< Of each edge's panel.
    box_tree index_;
};

}  // namespace earthwork::detail
