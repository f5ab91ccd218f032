#pragma once

// Slopes that have each been carried out as if the others of their kind were not there, and what
// they take from each other. Fills make their upper envelope, cuts their lower, and a cut takes
// what it undercuts of a fill.

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/volume/detail/pads/pad_site.hpp>
#include <earthwork/volume/detail/pads/panel_overlay.hpp>
#include <earthwork/volume/detail/pads/slope_sector.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A sector out to the ends of its fall lines.
struct built_sector {
    slope_sector sector{};
    sector_band swept{};
    std::vector<panel> parts{};
    /// Holds the parts, and besides only places where the face is buried and so beats no rival. It
    /// is mostly one panel, which spares the rivals from being cut up along the daylight line.
    std::vector<panel> cover{};
    double foot_depth = 0;  ///< The greatest, of its cut or fill at the pad.
    bool deepens = false;   ///< Somewhere the ground runs away from it.
};

/// The fill slopes of all the pads, or their cut slopes, in order of pad. The site must outlive it.
class slope_set {
public:
    explicit slope_set(const pad_site& site, std::vector<std::vector<built_sector>> by_pad = {})
        : site_(&site), by_pad_(std::move(by_pad)) {
        std::vector<panel> covers;
        for (std::vector<built_sector>& slope : by_pad_) {
            for (built_sector& built : slope) {
                for (panel& part : std::exchange(built.cover, {})) {
                    covers.push_back(std::move(part));
                    owners_.push_back(&built);
                }
            }
        }
        covers_ = panel_set(std::move(covers));
    }

    // It points into itself.
    slope_set(const slope_set&) = delete;
    slope_set& operator=(const slope_set&) = delete;
    ~slope_set() = default;

    [[nodiscard]] const std::vector<built_sector>& of_pad(std::size_t i) const {
        return by_pad_[i];
    }

    /// Leaves of each sector's parts what the others of the set do not take. Slopes that run far
    /// hide most of each other, and what is hidden then claims nothing.
    void keep_envelope(const execution& run) {
        auto standing = map_blocks(by_pad_.size(), run, "slopes that meet", [&](std::size_t i) {
            std::vector<std::vector<panel>> parts;
            for (const built_sector& built : by_pad_[i]) {
                add_untaken(parts.emplace_back(), built);
            }
            return parts;
        });
        for (std::size_t i = 0; i < by_pad_.size(); ++i) {
            for (std::size_t k = 0; k < by_pad_[i].size(); ++k) {
                by_pad_[i][k].parts = std::move(standing[i][k]);
            }
        }
        trim_covers();
    }

    /// Adds what these slopes leave of a sector's parts.
    void add_untaken(std::vector<panel>& kept, const built_sector& built) const {
        if (built.parts.empty()) {
            return;
        }
        std::vector<panel_claim> claims;
        add_claims(claims, built.sector, built.sector.outline_of(built.swept));
        for (const panel& part : built.parts) {
            add_unclaimed(kept, part, claims, site_->length_tolerance);
        }
    }

    /// Adds the claims of these slopes on a tile of a sector. Of one kind, the higher fill wins and
    /// the lower cut. Of two kinds, they claim where the fill stands above the cut.
    void add_claims(std::vector<panel_claim>& claims, const slope_sector& own,
                    const piece& tile) const {
        covers_.for_each_in(tile.bounds(), [&](const panel& other) {
            const slope_sector& rival = owners_[covers_.index_of(other)]->sector;
            const bool alike = rival.source.kind == own.source.kind;
            // A pad's own fill lies below its plane, where its cut cannot come.
            if (alike ? own.is_beside(rival) : own.source.pad == rival.source.pad) {
                return;
            }
            // The two claims of a pair are opposite to the bit, so no tolerance is needed between
            // slopes of one kind that nearly coincide.
            const plane& a = rival.source.flat;
            const plane& b = own.source.flat;
            const double sign = rival.sign();
            panel_claim claim{&other,
                              {.z0 = sign * (a.z0 - b.z0),
                               .slope_x = sign * (a.slope_x - b.slope_x),
                               .slope_y = sign * (a.slope_y - b.slope_y)},
                              other.bounds};
            if (claim.lead.z0 == 0 && claim.lead.slope_x == 0 && claim.lead.slope_y == 0) {
                claim.lead.z0 = alike && wins_tie(rival, own) ? 1 : -1;
            }
            const double least = alike ? 0 : site_->height_tolerance(b);
            const auto leads = [&](const corner& c) {
                return claim.lead.height(c.place()) > least;
            };
            if (std::ranges::any_of(tile, leads) && std::ranges::any_of(other.corners, leads) &&
                claim.may_take(tile)) {
                claims.push_back(claim);
            }
        });
    }

private:
    /// Ends each cover just beyond the furthest of its sector's parts.
    void trim_covers() {
        std::vector<panel> covers;
        std::vector<const built_sector*> owners;
        for (const panel& cover : covers_.all()) {
            const built_sector& built = *owners_[covers_.index_of(cover)];
            double end = -HUGE_VAL;
            for (const panel& part : built.parts) {
                for (const corner& c : part.corners) {
                    end = (std::max)(end, built.sector.run_of(c.place()) + site_->least_step());
                }
            }
            const auto room = [&](const corner& c) { return end - built.sector.run_of(c.place()); };
            if (std::ranges::all_of(cover.corners, [&](const corner& c) { return room(c) >= 0; })) {
                covers.push_back(cover);
            } else if (!built.parts.empty()) {
                piece kept;
                clip(cover.as_piece(), room, kept);
                add_panel(covers, kept, cover.source, site_->length_tolerance);
            }
            owners.resize(covers.size(), &built);
        }
        covers_ = panel_set(std::move(covers));
        owners_ = std::move(owners);
    }

    /// On one plane: a strip before a wedge, and else the earlier.
    [[nodiscard]] static bool wins_tie(const slope_sector& one, const slope_sector& other) {
        if (one.is_wedge() != other.is_wedge()) {
            return other.is_wedge();
        }
        return one.source.pad != other.source.pad ? one.source.pad < other.source.pad
                                                  : one.first_corner < other.first_corner;
    }

    const pad_site* site_;
    std::vector<std::vector<built_sector>> by_pad_;
    panel_set covers_;
    std::vector<const built_sector*> owners_;  ///< Of each cover.
};

}  // namespace earthwork::detail
