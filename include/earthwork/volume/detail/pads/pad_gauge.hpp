#pragma once

#include <earthwork/volume/detail/pads/panel_joints.hpp>
#include <earthwork/volume/detail/pads/wall_gauge.hpp>
#include <earthwork/volume/detail/tracts/site_parts.hpp>
#include <earthwork/volume/pad.hpp>

#include <cmath>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// What is measured on one pad's panels.
struct pad_measures {
    std::optional<graded_pad> graded{};

    pad_walls walls{};
};

/// Measures one pad's panels against the ground and the other panels of the design. What it is
/// given must outlive it.
class pad_gauge {
public:
    pad_gauge(const pad_site& site, const std::vector<panel>& design, const panel_joints& joints,
              const design_rim& rim, const side_slopes& slopes)
        : site_(&site),
          design_(&design),
          joints_(&joints),
          ground_(site.ground, site.origin),
          walls_(site, rim, slopes),
          density_(site.ground.as_grid() != nullptr ? density_of(site.ground) : 0) {}

    /// @param own A part of the design.
    [[nodiscard]] pad_measures measure(std::span<const panel> own, tin triangles) && {
        graded_pad graded{.design = std::move(triangles)};
        for (const panel& part : own) {
            add_edges(part);
            add_earthwork(graded, part);
        }
        if (graded.within.missing_area <= site_->touch() * site_->extent) {
            graded.within.missing_area = 0;
        }
        graded.walls = walls_.found().all;
        graded.steps = walls_.found().steps;
        graded.wall_growth = walls_.found().growth;
        return {std::move(graded), walls_.found()};
    }

private:
    void add_edges(const panel& part) {
        for (const directed_edge& ends :
             joints_->ring_of(static_cast<std::size_t>(&part - design_->data()))) {
            const line_segment edge{joints_->places()[ends.from], joints_->places()[ends.to]};
            if (const std::uint32_t other = joints_->across(ends); other != no_face) {
                walls_.add_step(part.source, edge, (*design_)[other].source);
            } else {
                walls_.add_rim(part.source, edge);
            }
        }
    }

    void add_earthwork(graded_pad& graded, const panel& part) {
        const piece whole = part.as_piece();
        const double area = area_of(whole);
        volumes sum;
        constexpr double least_facets = 256;  // On fewer, plain pieces are as quick.
        if (density_ * area < least_facets || !add_tracts(sum, whole, part.source.flat)) {
            ground_.split(whole, [&](piece& bit, const facet& flat) {
                for (corner& c : bit) {
                    c.ground = flat.height(c.place());
                }
                add_volumes(sum, bit);
            });
        }
        if (part.source.kind == panel_kind::pad) {
            sum.missing_area = area - sum.area;
            graded.within += sum;
        } else {
            graded.slopes += sum;
            const point2 gradient{part.source.flat.slope_x, part.source.flat.slope_y};
            (part.source.kind == panel_kind::cut ? graded.cut_face_area : graded.fill_face_area) +=
                area * std::sqrt(1 + dot(gradient, gradient));
        }
    }

    /// Sums a panel over many cells of a grid by tracts; false if the grid has none. The panels of
    /// one plane come together, and share a tiling.
    bool add_tracts(volumes& sum, piece whole, const plane& flat) {
        if (!overlay_ || !parts_ || flat.z0 != tiled_.z0 || flat.slope_x != tiled_.slope_x ||
            flat.slope_y != tiled_.slope_y) {
            tiled_ = {site_->origin.x, site_->origin.y, flat.z0, flat.slope_x, flat.slope_y};
            parts_.emplace(overlay_.emplace(site_->ground, tiled_, std::nullopt), tract_rules{},
                           alone_);
        }
        if (parts_->has_tracts()) {
            shift(whole, site_->origin - overlay_->origin());
            parts_->for_each_within(whole, [&](const auto& bit) { add_volumes(sum, bit); });
        }
        return parts_->has_tracts();
    }

    const pad_site* site_;
    const std::vector<panel>* design_;
    const panel_joints* joints_;
    facets ground_;
    wall_gauge walls_;
    double density_;  ///< Of the ground's facets, if it is a grid.
    execution alone_{.threads = 1};
    plane tiled_;
    std::optional<pieces> overlay_;
    std::optional<site_parts> parts_;
};

}  // namespace earthwork::detail
