#pragma once

#include <earthwork/terrain/detail/overlay/facets.hpp>
#include <earthwork/terrain/detail/polygon/region_clipper.hpp>
#include <earthwork/volume/detail/pads/panel_overlay.hpp>

#include <optional>
#include <vector>

namespace earthwork::detail {

/// Where pads are graded.
struct pad_site {
    surface ground{};
    std::optional<region> boundary{};
    point2 origin{};
    double extent = 0;                  ///< Of the pads.
    double length_tolerance = 0;        ///< The length below which geometry is rounding.
    std::vector<std::string> labels{};  ///< What messages call each pad.

    /// A smaller difference of height is rounding, on a steep sliver of the ground.
    [[nodiscard]] double least_step() const { return 1e4 * length_tolerance; }
};

/// What a slope runs out on: the ground within the boundary, and any fills that stand on it. Each
/// block of work makes its own. The site and the fills must outlive it.
class slope_base {
public:
    slope_base(const pad_site& site, const panel_set& fills, std::size_t own_pad)
        : ground_(site.ground, site.origin),
          fills_(&fills),
          own_pad_(own_pad),
          grain_(site.length_tolerance) {
        if (site.boundary) {
            clipper_.emplace(*site.boundary, site.origin);
        }
    }

    /// Visits the parts of `whole` that have a base, with its heights as their ground.
    void split(const piece& whole, piece_visitor visit) {
        std::vector<panel_claim> claims = claims_in(*fills_, whole.bounds());
        // A pad's own fill lies below its plane, where its cut cannot come.
        std::erase_if(claims, [&](const panel_claim& c) { return c.by->source.pad == own_pad_; });
        if (claims.empty()) {
            piece all = whole;
            split_on_ground(all, visit);
            return;
        }
        for (const panel_claim& claim : claims) {
            if (piece part = claim.part_of(whole); !part.empty()) {
                for (corner& c : part) {
                    c.ground = claim.by->source.flat.height(c.place());
                }
                visit(part);
            }
        }
        for_each_unclaimed(whole, std::move(claims), grain_,
                           [&](piece& rest) { split_on_ground(rest, visit); });
    }

private:
    void split_on_ground(piece& whole, piece_visitor visit) {
        const auto lay = [&](const piece& inside) {
            ground_.split(inside, [&](piece& part, const facet& flat) {
                for (corner& c : part) {
                    c.ground = flat.height(c.place());
                }
                visit(part);
            });
        };
        if (clipper_) {
            clipper_->split(whole, lay);
        } else {
            lay(whole);
        }
    }

    facets ground_;
    std::optional<region_clipper> clipper_;
    const panel_set* fills_;
    std::size_t own_pad_;
    double grain_;
};

}  // namespace earthwork::detail
