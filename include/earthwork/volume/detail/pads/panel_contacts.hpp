#pragma once

#include <earthwork/terrain/detail/polygon/line_segment.hpp>
#include <earthwork/volume/detail/pads/pad_site.hpp>
#include <earthwork/volume/detail/pads/panel.hpp>

#include <algorithm>
#include <vector>

namespace earthwork::detail {

/// A length of an edge along which a panel lies on its right, as distances from the edge's start.
struct panel_contact {
    const panel_source* with;
    double from;
    double to;
};

[[nodiscard]] inline box bounds_of(const line_segment& edge) {
    box bounds{edge.from, edge.from};
    bounds.extend(edge.to);
    return bounds;
}

/// Adds the contacts of a panel with an edge, which is longer than zero.
inline void add_contacts(std::vector<panel_contact>& contacts, const line_segment& edge,
                         const panel& other, double touch) {
    const double length = length_of(edge.to - edge.from);
    const point2 along = (1 / length) * (edge.to - edge.from);
    for (std::size_t i = 0; i < other.corners.size(); ++i) {
        const point2 first = other.after(i).place() - edge.from;
        const point2 last = other.corners[i].place() - edge.from;
        const double start = dot(along, first);
        const double end = dot(along, last);
        const auto is_close = [&](double distance) {
            const double share = (distance - start) / (end - start);
            return std::abs(cross(along, first + share * (last - first))) <= touch;
        };
        const double from = (std::max)(start, 0.0);
        const double to = (std::min)(end, length);
        if (from < to && is_close(from) && is_close(to)) {
            contacts.push_back({&other.source, from, to});
        }
    }
}

/// The panels that lie against the right side of an edge of a pad, in order along it. The far side
/// of one of that pad's own slivers does not count.
[[nodiscard]] inline std::vector<panel_contact> contacts_of(const line_segment& edge,
                                                            std::size_t own_pad,
                                                            const panel_set& panels,
                                                            double length_tolerance) {
    const double touch = tolerances_in_touch * length_tolerance;

    std::vector<panel_contact> contacts;
    panels.for_each_in(widened(bounds_of(edge), touch), [&](const panel& other) {
        if (other.source.pad != own_pad || !is_sliver(other.as_piece(), 4 * touch)) {
            add_contacts(contacts, edge, other, touch);
        }
    });
    std::ranges::stable_sort(contacts, {}, &panel_contact::from);
    return contacts;
}

[[nodiscard]] inline point2 place_along(const line_segment& edge, double distance) {
    const double share = distance / length_of(edge.to - edge.from);
    return share == 1 ? edge.to : edge.from + share * (edge.to - edge.from);
}

/// Adds the parts of an edge that its contacts leave bare.
inline void add_bare_parts(std::vector<line_segment>& bare, const line_segment& edge,
                           const std::vector<panel_contact>& contacts, double length_tolerance) {
    double reached = 0;
    const auto bare_to = [&](double distance) {
        if (distance - reached > 2 * tolerances_in_touch * length_tolerance) {
            bare.push_back({place_along(edge, reached), place_along(edge, distance)});
        }
    };
    for (const panel_contact& contact : contacts) {
        bare_to(contact.from);
        reached = (std::max)(reached, contact.to);
    }
    bare_to(length_of(edge.to - edge.from));
}

}  // namespace earthwork::detail
