#pragma once

#include <earthwork/volume/detail/pads/slope_base.hpp>
#include <earthwork/volume/detail/pads/slope_faces.hpp>
#include <earthwork/volume/detail/pieces/tolerances.hpp>

#include <algorithm>
#include <vector>

namespace earthwork::detail {

/// Carries one slope of one pad out to daylight.
///
/// It takes the envelope of the slope's faces, less the pads; keeps what stands above the base in
/// fill, or below it in cut; and of that, only what is joined to the pad's edge, since ground that
/// falls away again beyond the daylight line is not filled. If that reaches the ends of the faces,
/// it starts again with longer ones.
class slope_runner {
public:
    slope_runner(const pad_site& site, const panel_set& pads, const panel_set& fills,
                 const slope_faces& faces)
        : site_(&site), pads_(&pads), base_(site, fills, faces.pad.pad), faces_(faces) {}

    /// @throws invalid_input if the slope runs on for ever.
    [[nodiscard]] std::vector<panel> run(const std::vector<polyline>& rings) {
        constexpr double probe_width = 1e-5;  // Of the extent: far above rounding, yet at the edge.
        const double least_reach = probe_width * site_->extent * faces_.slope;
        double deepest = 0;
        for (const panel& probe : faces_.out_to(rings, least_reach)) {
            deepest = (std::max)(deepest, survey(probe.as_piece()).deepest);
        }
        if (deepest <= 0) {
            return {};
        }
        const bool endless = site_->ground.as_plane() != nullptr && !site_->boundary;
        for (double reach = 1.75 * deepest + 100 * least_reach;; reach *= 2) {
            std::vector<panel> slope = joined_to_pad(panel_set(in_earthwork(rings, reach)));
            const panel* open = deepest_at(slope, reach);
            if (open == nullptr) {
                return slope;
            }
            if (endless && reach > 1e4 * (deepest + least_reach)) {
                const point2 place = site_->origin + open->source.foot;
                throw invalid_input(
                    text("the ", faces_.sign() > 0 ? "fill" : "cut", " slope of pad ",
                         site_->labels[faces_.pad.pad], " from ", place,
                         " never meets the ground, which is as steep as it is"),
                    {.elements = {faces_.pad.pad}, .place = place});
            }
        }
    }

private:
    struct depth_survey {
        double shallowest = std::numeric_limits<double>::infinity();
        double deepest = -std::numeric_limits<double>::infinity();
        double area = 0;
        std::size_t parts = 0;
    };

    /// Of the fill or the cut: below zero beyond daylight.
    [[nodiscard]] double depth(const corner& c) const { return faces_.sign() * c.working_height(); }

    /// A difference of height that is rounding.
    [[nodiscard]] double height_tolerance() const {
        return tolerances_in_touch * site_->length_tolerance * (1 + faces_.slope) +
               clipping_error * std::abs(faces_.pad.flat.z0);
    }

    [[nodiscard]] depth_survey survey(const piece& tile) {
        depth_survey found;
        base_.split(tile, [&](const piece& part) {
            for (const corner& c : part) {
                found.shallowest = (std::min)(found.shallowest, depth(c));
                found.deepest = (std::max)(found.deepest, depth(c));
            }
            found.area += area_of(part);
            ++found.parts;
        });
        return found;
    }

    [[nodiscard]] std::vector<panel> in_earthwork(const std::vector<polyline>& rings,
                                                  double reach) {
        const panel_set faces(faces_.out_to(rings, reach));
        std::vector<panel> kept;
        for (const panel& own : faces.all()) {
            std::vector<panel_claim> claims = claims_in(*pads_, own.bounds);
            faces.for_each_in(own.bounds,
                              [&](const panel& other) { add_slope_claim(claims, own, other); });
            for_each_unclaimed(own.as_piece(), std::move(claims), site_->length_tolerance,
                               [&](piece& tile) { add_tile(kept, tile, own.source, 0); });
        }
        return kept;
    }

    /// Halves a tile until it is clear of daylight or lies on a few facets, so that the design is
    /// as fine as the ground only along the daylight line.
    void add_tile(std::vector<panel>& kept, piece& tile, const panel_source& source, int halvings) {
        const depth_survey found = survey(tile);
        if (found.deepest <= height_tolerance()) {
            return;
        }
        const box bounds = tile.bounds();
        const bool covered =
            area_of(tile) - found.area <= site_->length_tolerance * length_of(bounds.size());
        if (covered && found.shallowest > height_tolerance() && found.parts > 1) {
            for (corner& c : tile) {
                c.ground = c.design - faces_.sign() * found.shallowest;
            }
            add_panel(kept, tile, source, site_->length_tolerance);
        } else if (found.parts <= 12 || halvings == 18) {
            base_.split(tile, [&](const piece& part) { add_to_daylight(kept, part, source); });
        } else {
            // Off centre, so that joints avoid the round coordinates at which callers look.
            const point2 middle = bounds.low + 0.4913713 * bounds.size();
            const point2 across = bounds.size().x > bounds.size().y ? point2{1, 0} : point2{0, 1};
            piece half;
            for (const double side : {1.0, -1.0}) {
                clip(
                    tile, [&](const corner& c) { return side * dot(across, c.place() - middle); },
                    half);
                add_tile(kept, half, source, halvings + 1);
            }
        }
    }

    void add_to_daylight(std::vector<panel>& kept, const piece& part,
                         const panel_source& source) const {
        if (std::ranges::any_of(part,
                                [&](const corner& c) { return depth(c) > height_tolerance(); })) {
            piece inside;
            clip(
                part, [&](const corner& c) { return depth(c); }, inside);
            add_panel(kept, inside, source, site_->length_tolerance);
        }
    }

    /// Calls `visit(from, to)` for the edges that are not daylight.
    template <class Visit>
    void for_each_deep_edge(const panel& part, const Visit& visit) const {
        for (std::size_t i = 0; i < part.corners.size(); ++i) {
            if (depth(part.corners[i]) > height_tolerance() ||
                depth(part.after(i)) > height_tolerance()) {
                visit(part.corners[i], part.after(i));
            }
        }
    }

    [[nodiscard]] std::vector<panel> joined_to_pad(const panel_set& parts) const {
        std::vector<bool> joined(parts.all().size());
        std::vector<panel> slope;
        const auto join = [&](const panel& part) {
            if (!joined[parts.index_of(part)]) {
                joined[parts.index_of(part)] = true;
                slope.push_back(part);
            }
        };
        for (const panel& part : parts.all()) {
            for_each_deep_edge(part, [&](const corner& from, const corner& to) {
                if (faces_.drop(from) <= height_tolerance() &&
                    faces_.drop(to) <= height_tolerance()) {
                    join(part);
                }
            });
        }
        const double touch = tolerances_in_touch * site_->length_tolerance;
        std::vector<panel_contact> contacts;
        // NOLINTNEXTLINE(modernize-loop-convert): the list grows as it is walked.
        for (std::size_t next = 0; next < slope.size(); ++next) {
            contacts.clear();
            parts.for_each_in(widened(slope[next].bounds, touch), [&](const panel& other) {
                if (!joined[parts.index_of(other)]) {
                    for_each_deep_edge(slope[next], [&](const corner& from, const corner& to) {
                        add_contacts(contacts, {from.place(), to.place()}, other, touch);
                    });
                }
            });
            for (const panel_contact& contact : contacts) {
                if (contact.to - contact.from > touch) {
                    join(*contact.with);
                }
            }
        }
        return slope;
    }

    /// The panel that is deepest at the ends of the faces; null if all meet daylight before.
    [[nodiscard]] const panel* deepest_at(const std::vector<panel>& slope, double reach) const {
        const panel* open = nullptr;
        double deepest = height_tolerance();
        for (const panel& part : slope) {
            for (const corner& c : part.corners) {
                if (faces_.drop(c) > 0.999 * reach && depth(c) > deepest) {
                    deepest = depth(c);
                    open = &part;
                }
            }
        }
        return open;
    }

    const pad_site* site_;
    const panel_set* pads_;
    slope_base base_;
    slope_faces faces_;
};

}  // namespace earthwork::detail
