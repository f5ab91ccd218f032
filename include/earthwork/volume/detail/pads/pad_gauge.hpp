#pragma once

#include <earthwork/volume/detail/pads/panel_contacts.hpp>
#include <earthwork/volume/detail/pads/slope_base.hpp>
#include <earthwork/volume/detail/pads/wall_gauge.hpp>
#include <earthwork/volume/detail/tracts/site_parts.hpp>
#include <earthwork/volume/pad.hpp>

#include <cmath>
#include <optional>
#include <span>
#include <vector>

namespace earthwork::detail {

/// What is measured on one pad's panels.
struct pad_measures {
    std::optional<graded_pad> graded{};
    std::vector<line_segment> rim{};
    corner open_end{};  ///< Where the rim is furthest off the ground, other than at a wall.
};

/// Measures one pad's panels against the ground and the other panels of the design.
class pad_gauge {
public:
    pad_gauge(const pad_site& site, const panel_set& design, const pad& one)
        : site_(&site),
          design_(&design),
          ground_(site.ground, site.origin),
          slopes_(one.slopes),
          top_(*one.design.as_plane()),
          walls_(site) {}

    [[nodiscard]] pad_measures measure(std::span<const panel> own, tin triangles) {
        found_ = {.graded = graded_pad{.design = std::move(triangles)}};
        for (const panel& part : own) {
            const std::size_t first = found_.rim.size();
            add_edges(part);
            for (const line_segment& edge : std::span(found_.rim).subspan(first)) {
                walls_.add_rim(part, edge);
            }
            if (part.source.kind != panel_kind::pad) {
                note_reach(part);
            }
            add_earthwork(part, std::span(found_.rim).subspan(first));
        }
        found_.graded->walls = walls_.walls();
        found_.graded->wall_growth = walls_.growth();
        volumes& within = found_.graded->within;
        if (within.missing_area <= tolerances_in_touch * site_->length_tolerance * site_->extent) {
            within.missing_area = 0;
        }
        return std::move(found_);
    }

private:
    void add_edges(const panel& part) {
        for (std::size_t i = 0; i < part.corners.size(); ++i) {
            const line_segment edge{part.corners[i].place(), part.after(i).place()};
            const std::vector<panel_contact> contacts =
                contacts_of(edge, *design_, site_->length_tolerance);
            add_bare_parts(found_.rim, edge, contacts, site_->length_tolerance);
            for (const panel_contact& contact : contacts) {
                walls_.add_step(part, edge, contact);
            }
        }
    }

    void note_reach(const panel& part) {
        const plane& face = part.source.flat;
        const point2 gradient{face.slope_x, face.slope_y};
        const double gain =
            dot(gradient - point2{top_.slope_x, top_.slope_y}, gradient) / face.slope();
        for (const corner& c : part.corners) {
            const double run = std::abs(top_.height(site_->origin + c.place()) - c.design) / gain;
            if (run > found_.graded->reach) {
                found_.graded->reach = run;
                found_.graded->reach_place = site_->origin + c.place();
            }
        }
    }

    void add_earthwork(const panel& part, std::span<const line_segment> rim) {
        const piece whole = part.as_piece();
        const bool walled = part.source.kind == panel_kind::pad && std::isinf(slopes_.cut) &&
                            std::isinf(slopes_.fill);
        volumes sum;
        if (!(rim.empty() || walled) || !add_tracts(sum, whole, part.source.flat)) {
            ground_.split(whole, [&](piece& bit, const facet& flat) {
                for (corner& c : bit) {
                    c.ground = flat.height(c.place());
                    note_open_end(c, part.source.kind, rim);
                }
                add_volumes(sum, bit);
            });
        }
        graded_pad& graded = *found_.graded;
        if (part.source.kind == panel_kind::pad) {
            sum.missing_area = area_of(whole) - sum.area;
            graded.within += sum;
        } else {
            graded.slopes += sum;
            (part.source.kind == panel_kind::cut ? graded.cut_face_area : graded.fill_face_area) +=
                area_of(whole) * std::hypot(1.0, part.source.flat.slope());
        }
    }

    /// Sums a panel over many cells of a grid by tracts, and so sees no open end. False for any
    /// other panel.
    bool add_tracts(volumes& sum, piece whole, plane flat) const {
        if (site_->ground.as_grid() == nullptr ||
            density_of(site_->ground) * area_of(whole) < tiling::least_facets) {
            return false;
        }
        flat.x0 += site_->origin.x;
        flat.y0 += site_->origin.y;
        const pieces site(site_->ground, flat, std::nullopt);
        const execution alone{.threads = 1};
        const site_parts parts(site, {}, alone);
        if (parts.has_tracts()) {
            shift(whole, site_->origin - site.origin());
            parts.for_each_within(whole, [&](const auto& bit) { add_volumes(sum, bit); });
        }
        return parts.has_tracts();
    }

    void note_open_end(const corner& c, panel_kind kind, std::span<const line_segment> rim) {
        const double height = c.working_height();
        if (rim.empty() ||
            std::abs(height) <=
                (std::max)(site_->least_step(), std::abs(found_.open_end.working_height())) ||
            (kind == panel_kind::pad && std::isinf(height > 0 ? slopes_.fill : slopes_.cut))) {
            return;
        }
        const double touch = tolerances_in_touch * site_->length_tolerance;
        for (const line_segment& edge : rim) {
            const point2 along = edge.to - edge.from;
            const double share = dot(along, c.place() - edge.from) / dot(along, along);
            if (length_of(edge.from + std::clamp(share, 0.0, 1.0) * along - c.place()) <= touch) {
                found_.open_end = c;
            }
        }
    }

    const pad_site* site_;
    const panel_set* design_;
    facets ground_;
    side_slopes slopes_;
    plane top_;
    wall_gauge walls_;
    pad_measures found_;
};

}  // namespace earthwork::detail
