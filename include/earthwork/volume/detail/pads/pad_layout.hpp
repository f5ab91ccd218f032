#pragma once

// The surface of pads and their side slopes, as convex flat panels. Each sector of a slope is
// carried out along its fall lines, fills first and cuts through them, and is then clipped against
// its rivals. No two panels overlap by more than the length tolerance.

#include <earthwork/core/detail/numeric/angle.hpp>
#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/terrain/detail/polygon/overlap.hpp>
#include <earthwork/volume/detail/pads/slope_faces.hpp>
#include <earthwork/volume/detail/pads/slope_reach.hpp>
#include <earthwork/volume/detail/pads/slope_runner.hpp>
#include <earthwork/volume/pad.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] inline std::string label_of(const std::vector<pad>& pads, std::size_t i) {
    return pads[i].name.empty() ? text(i) : text('"', pads[i].name, '"');
}

inline void check_pads(const std::vector<pad>& pads, const pad_options& options) {
    if (pads.empty()) {
        throw invalid_input("there are no pads to grade");
    }
    const bool in_range = options.corner_step >= 0.1 && options.corner_step <= 90;
    if (!in_range) {
        throw invalid_input(
            text("the corner step must be from 0.1 to 90 degrees, not ", options.corner_step));
    }
    for (std::size_t i = 0; i < pads.size(); ++i) {
        const side_slopes& slopes = pads[i].slopes;
        const plane* flat = pads[i].design.as_plane();
        if (flat == nullptr) {
            throw invalid_input(
                text("the design of pad ", label_of(pads, i), " must be a level or a plane"),
                {.elements = {i}});
        }
        // The ridge between two faces of a corner is flatter than they are.
        const double ridge = std::cos(options.corner_step * radians_per_degree / 2);
        const bool lead_away =
            flat->slope() < ridge * slopes.cut && flat->slope() < ridge * slopes.fill;
        if (!lead_away) {
            throw invalid_input(text("the side slopes of pad ", label_of(pads, i), ", ", slopes.cut,
                                     " in cut and ", slopes.fill, " in fill, must be above ",
                                     flat->slope() / ridge, " to lead away from it"),
                                {.elements = {i}});
        }
    }
}

[[nodiscard]] inline pad_site site_of(const surface& ground, const std::vector<pad>& pads,
                                      const pad_options& options) {
    box bounds;
    double least_area = HUGE_VAL;
    std::vector<std::string> labels;
    for (std::size_t i = 0; i < pads.size(); ++i) {
        bounds.extend(pads[i].outline.bounds());
        least_area = (std::min)(least_area, pads[i].outline.area());
        labels.push_back(label_of(pads, i));
    }
    const point2 origin{std::round(bounds.centre().x), std::round(bounds.centre().y)};
    const double extent = length_of(bounds.size());
    // Clips of long, thin faces lose five digits of the extent, and the input one of its last.
    const double length_tolerance = 1e-11 * extent + 2.5e-16 * length_of(origin);
    return {ground,           options.boundary,          origin,           extent,
            length_tolerance, drafting_slip(least_area), std::move(labels)};
}

/// One pad and its slopes as they stand in the design.
struct laid_pad {
    std::vector<panel> panels{};
    std::array<slope_reach, 2> reaches{};  ///< Of its fill and its cut.
};

/// Lays out pads and their slopes as panels that do not overlap.
class pad_layout {
public:
    pad_layout(const pad_site& site, const std::vector<pad>& pads, const pad_options& options)
        : site_(&site), pads_(&pads), options_(&options), tops_(outlined_tops()) {
        for (std::size_t i = 0; i < pads.size(); ++i) {
            std::vector<polyline>& rings = rings_.emplace_back();
            for (const polygon& part : pads[i].outline.polygons()) {
                add_slope_rings(rings, part.outline, site.origin, i, tops_, site.length_tolerance);
                for (const polyline& hole : part.holes) {
                    add_slope_rings(rings, hole, site.origin, i, tops_, site.length_tolerance);
                }
            }
        }
    }

    /// Fills are made first, and cuts go through them.
    [[nodiscard]] std::vector<laid_pad> lay_out(std::vector<warning>& warnings) const {
        std::vector<panel> tops = separate_tops(warnings);
        const slope_set none(*site_);
        slope_set fills(*site_, slopes_on(none, panel_kind::fill));
        fills.keep_envelope(options_->run);
        slope_set cuts(*site_, slopes_on(fills, panel_kind::cut));
        cuts.keep_envelope(options_->run);
        std::vector<laid_pad> laid =
            map_blocks(pads_->size(), options_->run, "cuts through fills", [&](std::size_t i) {
                laid_pad own;
                own.reaches = {add_standing(own.panels, fills.of_pad(i), cuts),
                               add_standing(own.panels, cuts.of_pad(i), none)};
                return own;
            });
        for (panel& top : tops) {
            laid[top.source.pad].panels.push_back(std::move(top));
        }
        return laid;
    }

private:
    [[nodiscard]] panel_source source_of(std::size_t i, panel_kind kind) const {
        const plane& flat = *(*pads_)[i].design.as_plane();
        return {{0, 0, flat.height(site_->origin), flat.slope_x, flat.slope_y}, kind, i};
    }

    [[nodiscard]] std::vector<panel> outlined_tops() const {
        std::vector<panel> tops;
        for (std::size_t i = 0; i < pads_->size(); ++i) {
            const region_shape& shape = region_access::shape((*pads_)[i].outline);
            const panel_source source = source_of(i, panel_kind::pad);
            for (const trapezoid& part : shape.parts) {
                piece whole;
                for (const point2 from_low : part) {
                    const point2 p = from_low + (shape.bounds.low - site_->origin);
                    whole.add({p.x, p.y, 0, source.flat.height(p)});
                }
                add_panel(tops, whole, source, site_->length_tolerance);
            }
        }
        return tops;
    }

    /// The pads within the boundary. Where rounded coordinates make two overlap, the earlier wins.
    [[nodiscard]] std::vector<panel> separate_tops(std::vector<warning>& warnings) const {
        std::vector<panel> kept;
        for (const panel& own : tops_.all()) {
            std::vector<panel_claim> claims = claims_in(tops_, own.bounds);
            std::erase_if(claims,
                          [&](const panel_claim& c) { return c.by->source.pad >= own.source.pad; });
            for (const panel_claim& claim : claims) {
                if (!is_sliver(claim.part_of(own.as_piece()), site_->touch())) {
                    judge_overlap(claim.by->source.pad, own.source.pad, warnings);
                }
            }
            add_unclaimed(kept, own, claims, site_->length_tolerance);
        }
        if (!site_->boundary) {
            return kept;
        }
        std::vector<panel> inside;
        region_clipper clipper(*site_->boundary, site_->origin);
        for (const panel& own : kept) {
            piece whole = own.as_piece();
            clipper.split(whole, [&](const piece& part) {
                add_panel(inside, part, own.source, site_->length_tolerance);
            });
        }
        return inside;
    }

    void judge_overlap(std::size_t first, std::size_t second,
                       std::vector<warning>& warnings) const {
        const std::vector<std::size_t> both{first, second};
        if (std::ranges::any_of(warnings,
                                [&](const warning& w) { return w.where.elements == both; })) {
            return;
        }
        const region_overlap shared = overlap_of((*pads_)[first].outline, (*pads_)[second].outline);
        const std::string fault = text("pads ", site_->labels[first], " and ",
                                       site_->labels[second], " overlap at ", shared.place);
        if (!shared.is_sliver) {
            throw invalid_input(fault, {both, shared.place});
        }
        warnings.push_back({fault + " by a sliver, which goes to the first", {both, shared.place}});
    }

    /// Every pad's slope of one kind, each as if the others of that kind were not there.
    [[nodiscard]] std::vector<std::vector<built_sector>> slopes_on(const slope_set& fills,
                                                                   panel_kind kind) const {
        const bool in_fill = kind == panel_kind::fill;
        const auto run_slope = [&](std::size_t i) {
            std::vector<built_sector> built;
            const double slope = in_fill ? (*pads_)[i].slopes.fill : (*pads_)[i].slopes.cut;
            if (std::isinf(slope)) {
                return built;
            }
            const slope_faces faces(source_of(i, kind), slope,
                                    options_->corner_step * radians_per_degree);
            slope_runner runner(*site_, tops_, fills);
            for (const slope_sector& sector : faces.sectors_of(rings_[i])) {
                if (std::optional<built_sector> one = runner.run(sector)) {
                    built.push_back(std::move(*one));
                }
            }
            return built;
        };
        return map_blocks(pads_->size(), options_->run, in_fill ? "fill slopes" : "cut slopes",
                          run_slope);
    }

    /// Adds what its rivals leave of one slope.
    slope_reach add_standing(std::vector<panel>& kept, const std::vector<built_sector>& slope,
                             const slope_set& rivals) const {
        slope_reach reach;
        for (const built_sector& built : slope) {
            reach.kind = built.sector.source.kind;
            reach.foot_depth = (std::max)(reach.foot_depth, built.foot_depth);
        }
        reach.on_level = slope.empty() ? 0 : reach.foot_depth / slope[0].sector.source.flat.slope();
        for (const built_sector& built : slope) {
            const std::size_t first = kept.size();
            rivals.add_untaken(kept, built);
            note_reach(reach, *site_, built, std::span(kept).subspan(first));
        }
        return reach;
    }

    const pad_site* site_;
    const std::vector<pad>* pads_;
    const pad_options* options_;
    panel_set tops_;
    std::vector<std::vector<polyline>> rings_;  ///< For each pad, what its slopes leave from.
};

}  // namespace earthwork::detail
