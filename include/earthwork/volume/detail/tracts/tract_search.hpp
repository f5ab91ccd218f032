#pragma once

// Finds the tracts of a tile by recursive subdivision with slabs as bounding volumes. The tile is
// first cut along the edges of the regions. A part whose slabs give every contact a sign is a
// tract; any other is halved along the frame's lines, until its cells can be sorted one by one or
// are so few that they become pieces. The parts visited always cover the site once.

#include <earthwork/terrain/detail/polygon/region_divider.hpp>
#include <earthwork/volume/detail/tracts/cell_sorter.hpp>
#include <earthwork/volume/detail/tracts/tiled_surface.hpp>
#include <earthwork/volume/detail/tracts/tiling.hpp>

#include <algorithm>
#include <cassert>
#include <optional>
#include <vector>

namespace earthwork::detail {

/// Each block of work makes its own. All that it is given must outlive it.
class tract_search {
public:
    /// @param regions The rules' regions and the boundary.
    tract_search(const pieces& site, const tract_rules& rules, std::span<const region> regions,
                 const tiling& tiles, tract_visitors visit, vector_path path)
        : site_(&site),
          rules_(&rules),
          tiles_(&tiles),
          visit_(visit),
          divider_(regions, site.origin()),
          scan_(path),
          follower_(tiles.leader == the_ground ? site.design() : site.ground(), site.origin()),
          sorter_(rules, tiles.frame, visit, path) {
        const auto add = [&](const surface& shape) {
            const grid_view* nodes = shape.as_grid();
            surfaces_.emplace_back(shape, site.origin(), tiles.site, tiles.frame,
                                   nodes != nullptr && nodes->layout() == tiles.layout, path);
        };
        add(site.ground());
        add(site.design());
        std::ranges::for_each(rules.others, add);
        sorted_.resize(surfaces_.size());
        planes_.resize(surfaces_.size());
        flats_.resize(surfaces_.size());
        if (rules.cells) {
            cells_.emplace(*rules.cells, site.origin());
        }
    }

    /// @param within If not null, only what lies in this convex polygon is visited.
    void search(const cell_window& tile, const piece* within = nullptr) {
        piece outline = within != nullptr ? *within : frame().outline_of(tile);
        if (within != nullptr) {
            clip_to(outline, frame().corners_of(tile));
        }
        if (outline.empty()) {
            return;
        }
        for (tiled_surface& shape : surfaces_) {
            shape.start(tile);
        }
        divider_.split(outline, [&](const piece& part) {
            const std::optional<region>& boundary = site_->boundary();
            if (!boundary || boundary->contains(site_->origin() + centre_of(part))) {
                refine(part);
            }
        });
    }

private:
    /// Cells along the longest side of a window whose cells are sorted, are overlaid in vector
    /// registers, or become pieces.
    static constexpr std::size_t sorted_side = 32;
    static constexpr std::size_t overlaid_side = 8;
    static constexpr std::size_t plain_side = 4;

    enum class verdict : std::uint8_t { unsure, no_cut, ordered };

    [[nodiscard]] const cell_frame& frame() const { return tiles_->frame; }

    [[nodiscard]] contact_sign sign_of(const contact& c, const piece& outline) const {
        return sign_between(surfaces_[c.upper.surface].bounds(),
                            surfaces_[c.lower.surface].bounds(), c.lift(), outline);
    }

    [[nodiscard]] bool absent(std::size_t i) const {
        return surfaces_[i].bounds().cover == coverage::none;
    }

    [[nodiscard]] bool may_cross(const contact& c, const piece& outline) const {
        return !absent(c.upper.surface) && !absent(c.lower.surface) &&
               sign_of(c, outline) == contact_sign::unsure;
    }

    /// By the slabs in hand.
    [[nodiscard]] verdict judge(const piece& outline) const {
        bool cut = false;
        for (const contact& c : rules_->working_heights) {
            const contact_sign sign = sign_of(c, outline);
            if (sign == contact_sign::unsure) {
                return verdict::unsure;
            }
            cut = cut || sign == contact_sign::negative;
        }
        if (!cut) {
            return verdict::no_cut;
        }
        return std::ranges::any_of(rules_->in_cut,
                                   [&](const contact& c) { return may_cross(c, outline); })
                   ? verdict::unsure
                   : verdict::ordered;
    }

    void refine(const piece& outline) {
        const framed_polygon polygon(outline, frame());
        if (polygon.window.empty()) {
            return;
        }
        // The slabs of the polygon round it may do. If not, each surface is bounded afresh.
        verdict found = judge(outline);
        std::size_t entered = 0;
        bool covered = true;
        for (; found == verdict::unsure && covered && entered < surfaces_.size(); ++entered) {
            surfaces_[entered].enter(polygon);
            covered = entered >= first_other || !absent(entered);
            if (entered == the_design || entered + 1 == surfaces_.size()) {
                found = judge(outline);
            }
        }
        if (covered && found != verdict::unsure) {
            for_each_cell_part(polygon, [&](const framed_polygon& part) { emit(part, found); });
        } else if (covered) {
            descend(polygon);
        }
        while (entered > 0) {
            surfaces_[--entered].leave();
        }
    }

    void descend(const framed_polygon& polygon) {
        const cell_window& w = polygon.window;
        const std::size_t side = (std::max)(w.columns(), w.rows());
        if (side <= sorted_side && can_sort(polygon)) {
            crossing_.clear();
            std::ranges::copy_if(rules_->in_cut, std::back_inserter(crossing_),
                                 [&](const contact& c) { return may_cross(c, polygon.outline); });
            flatten(polygon, 0);
            return;
        }
        if (visit_.on_window && side <= overlaid_side && polygon.fills_window()) {
            (*visit_.on_window)(w);
            return;
        }
        const tiled_tin* const mesh = surfaces_[tiles_->leader].as_tin();
        if (mesh != nullptr ? side <= 1 || mesh->count() <= 80 : side <= plain_side) {
            visit_pieces(polygon);
            return;
        }
        const bool wide = w.columns() >= w.rows();
        const auto axis = wide ? &point2::x : &point2::y;
        const double middle = cell_frame::counted((wide ? w.west : w.south) + side / 2);
        for (const double sign : {-1.0, 1.0}) {
            piece half;
            clip(
                polygon.outline,
                [&](const corner& c) {
                    return sign * (frame().in_cells(c.place()).*axis - middle);
                },
                half);
            if (!half.empty()) {
                refine(half);
            }
        }
    }

    template <class Visit>
    void for_each_cell_part(const framed_polygon& polygon, const Visit& visit) const {
        if (!cells_) {
            visit(polygon);
            return;
        }
        cells_->split(polygon.outline, [&](const piece& outline, std::size_t, std::size_t) {
            if (const framed_polygon part(outline, frame()); !part.window.empty()) {
                visit(part);
            }
        });
    }

    void emit(const framed_polygon& polygon, verdict order) {
        if (rules_->detail == tract_detail::none) {
            return;
        }
        if (polygon.area < least_tract * frame().cell_area()) {
            visit_pieces(polygon);
            return;
        }
        if (const node_block* nodes = surfaces_[tiles_->leader].as_frame_nodes()) {
            scan_.scan(polygon.outline, frame(), polygon.window.within(nodes->window()));
        }
        others_.assign(rules_->others.size(), std::nullopt);
        for (std::size_t i = 0; order == verdict::ordered && i < others_.size(); ++i) {
            if (!absent(first_other + i)) {
                others_[i] =
                    surfaces_[first_other + i].summary_over(polygon, scan_, rules_->detail);
            }
        }
        tiled_surface& ground = surfaces_[the_ground];
        tiled_surface& design = surfaces_[the_design];
        piece nodes;
        for (const corner& c : polygon.outline) {
            if (cells_ && cells_->is_node(c.place())) {
                nodes.add({c.x, c.y, ground.height_at(c.place(), polygon),
                           design.height_at(c.place(), polygon)});
            }
        }
        tract found{polygon.area,
                    centre_of(polygon.outline),
                    ground.summary_over(polygon, scan_, rules_->detail),
                    design.summary_over(polygon, scan_, rules_->detail),
                    others_,
                    nodes};
        assert(std::isfinite(found.working_height()));
        visit_.on_tract(found);
    }

    /// Whether each surface is, or falls into a few parts that are, known at the frame's nodes.
    [[nodiscard]] bool can_sort(const framed_polygon& polygon) const {
        if (surfaces_[tiles_->leader].as_frame_nodes() == nullptr) {
            return false;
        }
        const std::size_t most_faces = 2 + polygon.window.columns() * polygon.window.rows() / 32;
        for (std::size_t i = 0; i < surfaces_.size(); ++i) {
            const tiled_surface& shape = surfaces_[i];
            const bool in_facets = shape.as_tin() != nullptr &&
                                   shape.as_tin()->count() <= most_faces &&
                                   (i < first_other || shape.bounds().cover == coverage::whole);
            if (!absent(i) && !in_facets && shape.as_plane() == nullptr &&
                shape.as_frame_nodes() == nullptr) {
                return false;
            }
        }
        return true;
    }

    /// Cuts a polygon along the faces of the TINs from surface `i` on, and sorts each part's cells.
    void flatten(const framed_polygon& polygon, std::size_t i) {
        if (i == surfaces_.size()) {
            sort_cells(polygon);
            return;
        }
        const tiled_surface& shape = surfaces_[i];
        if (shape.as_tin() == nullptr || absent(i)) {
            flats_[i] =
                shape.as_plane() != nullptr ? std::optional(*shape.as_plane()) : std::nullopt;
            flatten(polygon, i + 1);
            return;
        }
        shape.as_tin()->split(polygon, [&](const piece& outline, const triangle& corners) {
            const framed_polygon part(outline, frame());
            flats_[i] = facet::through(corners);
            // On a sliver, a plane through the nodes round it would be mostly rounding.
            constexpr double steepest = 100;
            if (std::abs(flats_[i]->slope.x) + std::abs(flats_[i]->slope.y) > steepest) {
                visit_pieces(part);
            } else if (!part.window.empty()) {
                flatten(part, i + 1);
            }
        });
    }

    void sort_cells(const framed_polygon& polygon) {
        const cell_window w =
            polygon.window.within(surfaces_[tiles_->leader].as_frame_nodes()->window());
        if (w.empty()) {
            return;
        }
        for (std::size_t i = 0; i < surfaces_.size(); ++i) {
            sorted_[i] = {absent(i) ? nullptr : surfaces_[i].as_frame_nodes()};
            if (const std::optional<facet>& flat = flats_[i]) {
                const point2 away = frame().node(w.west, w.south) - to_point2(flat->anchor);
                planes_[i].fill(w, flat->anchor.z + dot(flat->slope, away),
                                {dot(flat->slope, frame().step_of({1, 0})),
                                 dot(flat->slope, frame().step_of({0, 1}))});
                sorted_[i] = {&planes_[i], true};
            }
        }
        sorter_.sort(w, sorted_, crossing_, surfaces_[the_ground].bounds().low);
        for_each_cell_part(polygon, [&](const framed_polygon& part) {
            for (const corner& c : part.outline) {
                if (cells_ && cells_->is_node(c.place())) {
                    sorter_.unsettle(c.place());
                }
            }
            sorter_.visit(part);
        });
    }

    /// Overlays the leader's facets in a polygon with the follower's.
    void visit_pieces(const framed_polygon& polygon) {
        double corner::*const other =
            tiles_->leader == the_ground ? &corner::design : &corner::ground;
        surfaces_[tiles_->leader].split(polygon, [&](const piece& whole) {
            follower_.split(whole, [&](piece& part, const facet& flat) {
                for (corner& c : part) {
                    c.*other = flat.height(c.place());
                }
                visit_.on_piece(part);
            });
        });
    }

    const pieces* site_;
    const tract_rules* rules_;
    const tiling* tiles_;
    tract_visitors visit_;
    region_divider divider_;
    std::optional<lattice> cells_;
    std::vector<tiled_surface> surfaces_;
    std::vector<std::optional<height_summary>> others_;
    polygon_scan scan_;
    facets follower_;

    cell_sorter sorter_;
    std::vector<contact> crossing_;
    std::vector<std::optional<facet>> flats_;
    std::vector<node_block> planes_;
    std::vector<sorted_surface> sorted_;
};

}  // namespace earthwork::detail
