#pragma once

#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/detail/tracts/tiled_grid.hpp>
#include <earthwork/volume/detail/tracts/tiled_tin.hpp>

#include <memory>
#include <vector>

namespace earthwork::detail {

/// Any surface under one tile of the site, with a slab for each of the nested polygons that the
/// search has entered. It reads nothing until it enters one. The surface and the frame must outlive
/// it.
class tiled_surface {
public:
    /// @param site From the local origin.
    /// @param on_frame Whether it is a grid whose cells are the frame's.
    tiled_surface(const surface& shape, point2 origin, const box& site, const cell_frame& frame,
                  bool on_frame, vector_path path)
        : frame_(&frame), on_frame_(on_frame) {
        if (const tin* mesh = shape.as_tin()) {
            mesh_ = std::make_unique<tiled_tin>(*mesh, origin, frame);
        } else if (const grid_view* nodes = shape.as_grid()) {
            grid_ = std::make_unique<tiled_grid>(*nodes, origin, site, path);
        } else {
            flat_ = facet::of(*shape.as_plane(), origin);
        }
    }

    void start(const cell_window& tile) {
        tile_ = tile;
        loaded_ = false;
        slabs_.assign(1, slab{});
    }

    /// @param polygon It lies within the last one entered.
    void enter(const framed_polygon& polygon) {
        if (!std::exchange(loaded_, true)) {
            load();
        }
        if (mesh_) {
            slabs_.push_back(mesh_->enter(polygon, bounds()));
        } else if (grid_) {
            slabs_.push_back(grid_->slab_over(polygon.outline));
        } else {
            const point2 anchor = polygon.outline[0].place();
            const double height = flat_.height(anchor);
            slabs_.push_back({coverage::whole, anchor, flat_.slope, height, height});
        }
    }

    void leave() {
        slabs_.pop_back();
        if (mesh_) {
            mesh_->leave();
        }
    }

    /// Over the last polygon entered.
    [[nodiscard]] const slab& bounds() const { return slabs_.back(); }

    /// Each is null for any other kind of surface.
    [[nodiscard]] const tiled_tin* as_tin() const { return mesh_.get(); }
    [[nodiscard]] const facet* as_plane() const { return mesh_ || grid_ ? nullptr : &flat_; }
    [[nodiscard]] const node_block* as_frame_nodes() const {
        return on_frame_ ? &grid_->block() : nullptr;
    }

    /// Over a polygon that it covers whole.
    /// @param cells The polygon on the frame's cells, if any surface is on those.
    [[nodiscard]] height_summary summary_over(const framed_polygon& polygon, polygon_scan& cells,
                                              tract_detail detail) {
        const point2 first = polygon.outline[0].place();
        const double base = bounds().low + bounds().rise_to(first);
        if (mesh_) {
            return mesh_->summary_over(polygon, base, detail);
        }
        if (grid_) {
            return on_frame_ ? grid_->summary_over(cells, base, detail)
                             : grid_->summary_over(polygon.outline, base, detail);
        }
        piece part = polygon.outline;
        for (corner& c : part) {
            c.ground = dot(flat_.slope, c.place() - first);
        }
        height_sums sums;
        add_ground(sums, part, {first.x, first.y, 0});
        return summary_of(sums, flat_.height(first));
    }

    /// Visits the part of a polygon over each facet, with this surface as both ground and design.
    /// Not for a plane.
    void split(const framed_polygon& polygon, piece_visitor visit) {
        if (mesh_) {
            mesh_->split(polygon, [&](piece& part, const triangle&) { visit(part); });
        } else {
            grid_->split(polygon.outline, visit);
        }
    }

    /// At a corner of a polygon that it covers whole.
    [[nodiscard]] double height_at(point2 place, const framed_polygon& polygon) const {
        if (mesh_) {
            return mesh_->height_at(place, polygon);
        }
        return grid_ ? grid_->height_at(place, polygon.outline) : flat_.height(place);
    }

private:
    void load() {
        if (mesh_) {
            mesh_->load(tile_);
        } else if (grid_) {
            grid_->load(frame_->outline_of(tile_));
        }
    }

    const cell_frame* frame_;
    bool on_frame_;
    std::unique_ptr<tiled_tin> mesh_;
    std::unique_ptr<tiled_grid> grid_;
    facet flat_{};
    cell_window tile_;
    bool loaded_ = false;
    std::vector<slab> slabs_;
};

}  // namespace earthwork::detail
