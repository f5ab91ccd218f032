#pragma once

// Boolean difference of convex polygons by binary space partition: a polygon is cut along the sides
// of one claim, and each part left over is tried against the others. The parts are convex and do
// not overlap. Slivers within the length tolerance are dropped.

#include <earthwork/volume/detail/pads/panel.hpp>
#include <earthwork/volume/detail/pieces/tolerances.hpp>

#include <utility>
#include <vector>

namespace earthwork::detail {

/// A panel that takes from others the part of it where `lead` is zero or more.
struct panel_claim {
    const panel* by = nullptr;
    plane lead{.z0 = 1};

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

    [[nodiscard]] piece part_of(piece whole) const {
        narrow(whole, [](const piece&, const auto&) {});
        return whole;
    }
};

/// Visits, in convex parts, what none of the claims takes from `whole`.
inline void for_each_unclaimed(const piece& whole, std::vector<panel_claim> claims,
                               double length_tolerance, piece_visitor visit) {
    std::vector<panel> parts;
    add_panel(parts, whole, {}, length_tolerance);
    std::vector<std::vector<panel_claim>> pending(parts.size(), claims);
    while (!parts.empty()) {
        piece part = parts.back().as_piece();
        claims = std::move(pending.back());
        std::erase_if(claims, [&](const panel_claim& claim) {
            return !claim.by->bounds.meets(parts.back().bounds);
        });
        parts.pop_back();
        pending.pop_back();
        // Claims come in order of place, so the middle one tends to halve the rest.
        panel_claim taker;
        while (taker.by == nullptr && !claims.empty()) {
            const auto middle = claims.begin() + static_cast<std::ptrdiff_t>(claims.size() / 2);
            taker = is_sliver(middle->part_of(part), length_tolerance) ? panel_claim{} : *middle;
            claims.erase(middle);
        }
        if (taker.by == nullptr) {
            visit(part);
            continue;
        }
        taker.narrow(part, [&](const piece& from, const auto& value) {
            piece outside;
            clip(
                from, [&](const corner& c) { return -value(c); }, outside);
            add_panel(parts, outside, {}, length_tolerance);
        });
        pending.resize(parts.size(), claims);
    }
}

/// The claims of panels that take all that they cover within a window.
[[nodiscard]] inline std::vector<panel_claim> claims_in(const panel_set& panels,
                                                        const box& window) {
    std::vector<panel_claim> claims;
    panels.for_each_in(window, [&](const panel& other) { claims.push_back({&other}); });
    return claims;
}

/// Adds the claim of `other` on a slope of the same kind: the higher fill wins, or the lower cut.
/// The two claims of a pair are opposite to the bit, so no tolerance is needed between slopes that
/// nearly coincide. Of two on one plane the earlier in memory wins.
inline void add_slope_claim(std::vector<panel_claim>& claims, const panel& own,
                            const panel& other) {
    const plane& a = other.source.flat;
    const plane& b = own.source.flat;
    const double sign = own.source.kind == panel_kind::fill ? 1 : -1;
    const plane lead{.z0 = sign * (a.z0 - b.z0),
                     .slope_x = sign * (a.slope_x - b.slope_x),
                     .slope_y = sign * (a.slope_y - b.slope_y)};
    if (lead.z0 != 0 || lead.slope_x != 0 || lead.slope_y != 0 || &other < &own) {
        claims.push_back({&other, lead});
    }
}

/// Keeps what the claims leave of a panel.
inline void add_unclaimed(std::vector<panel>& kept, const panel& own,
                          std::vector<panel_claim> claims, double length_tolerance) {
    if (claims.empty()) {
        kept.push_back(own);
        return;
    }
    for_each_unclaimed(own.as_piece(), std::move(claims), length_tolerance, [&](const piece& part) {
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
