#pragma once

// The surface of pads and their side slopes, as convex flat panels. Slopes are the upper envelope
// of their faces in fill, and the lower envelope in cut, found by clipping each face against its
// rivals. No two panels overlap by more than the length tolerance.

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/volume/detail/pads/slope_runner.hpp>
#include <earthwork/volume/pad.hpp>

#include <algorithm>
#include <cmath>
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
    std::vector<std::string> labels;
    for (std::size_t i = 0; i < pads.size(); ++i) {
        bounds.extend(pads[i].outline.bounds());
        labels.push_back(label_of(pads, i));
    }
    const point2 origin{std::round(bounds.centre().x), std::round(bounds.centre().y)};
    const double extent = length_of(bounds.size());
    // Clips of long, thin faces lose five digits of the extent, and the input one of its last.
    const double length_tolerance = 1e-11 * extent + 2.5e-16 * length_of(origin);
    return {ground, options.boundary, origin, extent, length_tolerance, std::move(labels)};
}

/// Lays out pads and their slopes as panels that do not overlap.
class pad_layout {
public:
    pad_layout(const pad_site& site, const std::vector<pad>& pads, const pad_options& options)
        : site_(&site), pads_(&pads), options_(&options), tops_(outlined_tops()) {
        for (const pad& one : pads) {
            std::vector<polyline>& rings = rings_.emplace_back();
            for (const polygon& part : one.outline.polygons()) {
                add_slope_rings(rings, part.outline, site.origin, tops_, site.length_tolerance);
                for (const polyline& hole : part.holes) {
                    add_slope_rings(rings, hole, site.origin, tops_, site.length_tolerance);
                }
            }
        }
    }

    /// In order of pad. Fills are made first, and cuts go through them.
    [[nodiscard]] std::vector<panel> panels(std::vector<warning>& warnings) const {
        std::vector<panel> all = separate_tops(warnings);
        const panel_set fills(slopes_on({}, panel_kind::fill));
        const panel_set cuts(slopes_on(fills, panel_kind::cut));
        for (const panel& own : fills.all()) {
            std::vector<panel_claim> claims = claims_in(cuts, own.bounds);
            std::erase_if(claims,
                          [&](const panel_claim& c) { return c.by->source.pad == own.source.pad; });
            add_unclaimed(all, own, std::move(claims), site_->length_tolerance);
        }
        all.insert(all.end(), cuts.all().begin(), cuts.all().end());
        std::ranges::stable_sort(all, {}, [](const panel& part) { return part.source.pad; });
        return all;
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
                judge_overlap(claim.part_of(own.as_piece()), claim.by->source.pad, own.source.pad,
                              warnings);
            }
            add_unclaimed(kept, own, std::move(claims), site_->length_tolerance);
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

    void judge_overlap(const piece& shared, std::size_t first, std::size_t second,
                       std::vector<warning>& warnings) const {
        if (is_sliver(shared, tolerances_in_touch * site_->length_tolerance)) {
            return;
        }
        const location where{{first, second}, site_->origin + shared.bounds().centre()};
        const std::string fault = text("pads ", site_->labels[first], " and ",
                                       site_->labels[second], " overlap at ", *where.place);
        const double smaller =
            (std::min)((*pads_)[first].outline.area(), (*pads_)[second].outline.area());
        constexpr double drafting_slip =
            1e-4;  // Of a pad's side: what rounded corners can overlap.
        if (!is_sliver(shared, drafting_slip * std::sqrt(smaller))) {
            throw invalid_input(fault, where);
        }
        if (std::ranges::none_of(
                warnings, [&](const warning& w) { return w.where.elements == where.elements; })) {
            warnings.push_back({fault + " by a sliver, which goes to the first", where});
        }
    }

    /// Every pad's slope of one kind. Where two meet, the higher fill or the lower cut stands.
    [[nodiscard]] std::vector<panel> slopes_on(const panel_set& fills, panel_kind kind) const {
        const bool in_fill = kind == panel_kind::fill;
        const auto run_slope = [&](std::size_t i) {
            const side_slopes& slopes = (*pads_)[i].slopes;
            const slope_faces faces{source_of(i, kind), in_fill ? slopes.fill : slopes.cut,
                                    options_->corner_step * radians_per_degree,
                                    site_->length_tolerance};
            return std::isinf(faces.slope)
                       ? std::vector<panel>{}
                       : slope_runner(*site_, tops_, fills, faces).run(rings_[i]);
        };
        std::vector<panel> all;
        for (std::vector<panel>& slope : map_blocks(
                 pads_->size(), options_->run, in_fill ? "fill slopes" : "cut slopes", run_slope)) {
            std::ranges::move(slope, std::back_inserter(all));
        }
        if (pads_->size() == 1) {
            return all;
        }
        const panel_set rivals(std::move(all));
        std::vector<panel> kept;
        for (const panel& own : rivals.all()) {
            std::vector<panel_claim> claims;
            rivals.for_each_in(own.bounds, [&](const panel& other) {
                if (other.source.pad != own.source.pad) {
                    add_slope_claim(claims, own, other);
                }
            });
            add_unclaimed(kept, own, std::move(claims), site_->length_tolerance);
        }
        return kept;
    }

    const pad_site* site_;
    const std::vector<pad>* pads_;
    const pad_options* options_;
    panel_set tops_;
    std::vector<std::vector<polyline>> rings_;  ///< For each pad, what its slopes leave from.
};

}  // namespace earthwork::detail
