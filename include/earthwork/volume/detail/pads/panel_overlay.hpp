#pragma once

// Boolean difference of convex polygons by binary space partition: a polygon is cut along the sides
// of one claim, and each part left over is tried against the others. The parts are convex and do
// not overlap. Slivers within the length tolerance are dropped.

#include <earthwork/volume/detail/pads/panel.hpp>
#include <earthwork/volume/detail/pieces/tolerances.hpp>

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A panel that takes from others the part of it where `lead` is zero or more.
struct panel_claim {
    const panel* by = nullptr;
    plane lead{.z0 = 1};
    box bounds{};  ///< Holds all that it takes.

    /// Cuts `part` down to what is claimed. Before each cut it calls `lost(part, value)`, with the
    /// linear function that is negative on what goes.
    template <class Lost>
    void narrow(piece& part, const Lost& lost) const {
        piece other;
        const auto keep = [&](const auto& value) {
            if (std::ranges::any_of(part, [&](const corner& c) { return value(c) < 0; })) {
                lost(part, value);
                clip(part, value, other);
                part = other;
            }
        };
        keep([&](const corner& c) { return lead.height(c.place()); });
        for (std::size_t i = 0; i < by->corners.size() && !part.empty(); ++i) {
            keep(left_of(by->corners[i].place(), by->after(i).place()));
        }
    }

    /// A quick test, which is false only if it takes nothing.
    [[nodiscard]] bool may_take(std::span<const corner> part) const {
        const auto reaches = [&](const auto& value) {
            return std::ranges::any_of(part, [&](const corner& c) { return value(c) >= 0; });
        };
        bool meets = reaches([&](const corner& c) { return lead.height(c.place()); });
        for (std::size_t i = 0; meets && i < by->corners.size(); ++i) {
            meets = reaches(left_of(by->corners[i].place(), by->after(i).place()));
        }
        return meets;
    }

    [[nodiscard]] piece part_of(piece whole) const {
        narrow(whole, [](const piece&, const auto&) {});
        return whole;
    }
};

/// The claim of a panel that takes all that it covers.
[[nodiscard]] inline panel_claim claim_of(const panel& by) {
    return {.by = &by, .bounds = by.bounds};
}

/// Removes a claim from `first` on that takes more than a sliver, and any tried before it. The one
/// that leads by most at the piece's middle goes first, since it tends to hide the others. Failing
/// that, claims come in order of place, so the middle one tends to halve the rest.
[[nodiscard]] inline panel_claim pop_taker(std::vector<panel_claim>& claims, std::size_t first,
                                           const piece& part, double length_tolerance) {
    const point2 centre = claims.size() > first + 1 ? centre_of(part) : point2{};
    const corner probe{centre.x, centre.y, 0, 0};
    std::size_t next = (first + claims.size()) / 2;
    double most = 0;
    for (std::size_t i = first; i < claims.size(); ++i) {
        if (const double lead = claims[i].lead.height(centre);
            lead > most && claims[i].may_take({&probe, 1})) {
            most = lead;
            next = i;
        }
    }
    for (; claims.size() > first; next = (first + claims.size()) / 2) {
        const panel_claim tried = claims[next];
        claims.erase(claims.begin() + static_cast<std::ptrdiff_t>(next));
        if (!is_sliver(tried.part_of(part), length_tolerance)) {
            return tried;
        }
    }
    return {};
}

/// Visits what the claims from `first` on leave of a piece. They are the top of a stack, on which
/// those that concern this piece are put while it lasts.
inline void visit_unclaimed(piece& part, std::vector<panel_claim>& claims, std::size_t first,
                            double length_tolerance, piece_visitor visit) {
    drop_straight_corners(part, length_tolerance);
    if (part.size() > panel::most_corners) {
        // Each cut may add a corner, and a piece holds only so many.
        std::vector<panel> parts;
        add_panel(parts, part, {}, length_tolerance);
        for (const panel& one : parts) {
            part = one.as_piece();
            visit_unclaimed(part, claims, first, length_tolerance, visit);
        }
        return;
    }
    if (part.empty()) {
        return;
    }
    const std::size_t own = claims.size();
    const box bounds = part.bounds();
    for (std::size_t i = first; i < own; ++i) {
        if (claims[i].bounds.meets(bounds) && claims[i].may_take(part)) {
            claims.push_back(claims[i]);
        }
    }
    const panel_claim taker = pop_taker(claims, own, part, length_tolerance);
    if (taker.by == nullptr) {
        visit(part);
        return;
    }
    taker.narrow(part, [&](const piece& from, const auto& value) {
        piece outside;
        clip(
            from, [&](const corner& c) { return -value(c); }, outside);
        visit_unclaimed(outside, claims, own, length_tolerance, visit);
    });
    claims.resize(own);
}

/// Visits, in convex parts, what none of the claims takes from `whole`.
inline void for_each_unclaimed(const piece& whole, std::vector<panel_claim> claims,
                               double length_tolerance, piece_visitor visit) {
    piece part = whole;
    visit_unclaimed(part, claims, 0, length_tolerance, visit);
}

/// The claims of panels that take all that they cover within a window.
[[nodiscard]] inline std::vector<panel_claim> claims_in(const panel_set& panels,
                                                        const box& window) {
    std::vector<panel_claim> claims;
    panels.for_each_in(window, [&](const panel& other) { claims.push_back(claim_of(other)); });
    return claims;
}

/// Keeps what the claims leave of a panel, and leaves them as they were.
inline void add_unclaimed(std::vector<panel>& kept, const panel& own,
                          std::vector<panel_claim>& claims, double length_tolerance) {
    if (claims.empty()) {
        kept.push_back(own);
        return;
    }
    piece whole = own.as_piece();
    visit_unclaimed(whole, claims, 0, length_tolerance, [&](const piece& part) {
        add_panel(kept, part, own.source, length_tolerance);
    });
}

/// Divides a piece between something that covers a part of the plan, and the rest.
/// `cover(visit)` must call `visit(part, facet)` for the covered parts, and may be called twice.
template <class Cover>
void split_by_cover(const piece& whole, const Cover& cover, part_visitor on_covered,
                    piece_visitor on_rest) {
    double covered = 0;
    cover([&](piece& part, const facet& flat) {
        covered += area_of(part);
        on_covered(part, flat);
    });
    if (covered == 0) {
        piece rest = whole;
        on_rest(rest);
        return;
    }
    const box bounds = whole.bounds();
    const double length_tolerance =
        clipping_error * (length_of(bounds.low) + length_of(bounds.high));
    if (area_of(whole) - covered > 4 * length_tolerance * length_of(bounds.size())) {
        std::vector<panel> parts;
        cover([&](piece& part, const facet&) { add_panel(parts, part, {}, length_tolerance); });
        const panel_set taken(std::move(parts));
        for_each_unclaimed(whole, claims_in(taken, bounds), length_tolerance, on_rest);
    }
}

}  // namespace earthwork::detail
