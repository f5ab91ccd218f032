#pragma once

// The ground inside a boundary, prepared for trying many planes on it. One pass sums it up in small
// bunches, each with a bounding volume. A plane then takes a bunch that is all in cut from its area
// and centroid, and visits only those near its zero line. Triangles are stored only where the
// boundary cuts a bunch.
//
// The bunches cover the ground once, each lies within its slab, and blocks are added in order, so
// the sums do not depend on the number of threads.

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/design/detail/ground/grid_tiles.hpp>
#include <earthwork/terrain/detail/overlay/facets.hpp>
#include <earthwork/terrain/detail/polygon/region_clipper.hpp>
#include <earthwork/volume/detail/pieces/pieces.hpp>

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace earthwork::detail {

/// How many faces of a TIN, which lie in order of place, are bounded together.
inline constexpr std::size_t faces_per_bunch = 32;

/// The box of each bunch of a TIN's faces; none for other ground.
[[nodiscard]] inline std::vector<box> bunch_bounds(const surface& ground) {
    std::vector<box> boxes;
    if (const tin* mesh = ground.as_tin()) {
        boxes.resize(blocks_of(mesh->faces().size(), faces_per_bunch));
        for (std::size_t f = 0; f < mesh->faces().size(); ++f) {
            boxes[f / faces_per_bunch].extend(tin_access::face_bounds(*mesh, f));
        }
    }
    return boxes;
}

/// The ground must outlive it.
class prepared_ground {
public:
    /// @param boxes From `bunch_bounds`; needed only with a boundary.
    /// @throws invalid_input if nothing bounds the ground.
    prepared_ground(const surface& ground, const std::optional<region>& boundary,
                    std::span<const box> boxes, const execution& run,
                    vector_path path = widest_path())
        : ground_(&ground), path_(path) {
        const pieces site(ground, level{}, boundary);
        origin_ = site.origin();
        if (site.bounds().empty()) {
            return;
        }
        const std::vector<std::size_t> items = items_in(site.bounds(), boxes);
        const std::size_t size = ground.as_grid() != nullptr ? 256 : 512;
        blocks_ = map_blocks(blocks_of(items.size(), size), run, "ground", [&](std::size_t b) {
            const auto rest = std::span(items).subspan(b * size);
            return make_block(rest.first((std::min)(size, rest.size())), boundary, boxes);
        });
        for (const block& part : blocks_) {
            moments_ += part.moments;
        }
    }

    /// Of the sums below, in the caller's coordinates.
    [[nodiscard]] point2 origin() const { return origin_; }

    [[nodiscard]] const ground_moments& moments() const { return moments_; }

    /// @param design From the local origin.
    [[nodiscard]] cut_sums cut_under(const plane& design, const execution& run) const {
        cut_sums total;
        const auto sum = [&](std::size_t b) { return cut_of(blocks_[b], design); };
        for (const cut_sums& part : map_blocks(blocks_.size(), run, "volumes", sum)) {
            total += part;
        }
        return total;
    }

private:
    enum class holding : std::uint8_t { facets, whole_tile, stored };

    struct bunch {
        ground_slab slab;
        point3 centroid;
        double area;
        std::size_t first;  ///< An item, or a place among the stored triangles.
        std::uint32_t count;
        holding kind;
    };

    struct block {
        std::vector<bunch> bunches;
        std::vector<triangle> stored;
        ground_moments moments;
    };

    /// An item is a bunch of faces by its number, or a tile by its south-west node. A plane has
    /// one.
    [[nodiscard]] std::vector<std::size_t> items_in(const box& window,
                                                    std::span<const box> boxes) const {
        std::vector<std::size_t> items;
        if (const tin* mesh = ground_->as_tin()) {
            for (std::size_t i = 0; i < blocks_of(mesh->faces().size(), faces_per_bunch); ++i) {
                if (boxes.empty() || boxes[i].meets(window)) {
                    items.push_back(i);
                }
            }
        } else if (const grid_view* nodes = ground_->as_grid()) {
            const lattice lines(nodes->layout(), origin_);
            const auto [west, east] = cells_across(lines.columns, window);
            const auto [south, north] = cells_across(lines.rows, window);
            for (std::size_t row = south; row <= north; row += grid_tile::cells) {
                for (std::size_t column = west; column <= east; column += grid_tile::cells) {
                    items.push_back(row * nodes->layout().columns + column);
                }
            }
        } else {
            items.push_back(0);
        }
        return items;
    }

    [[nodiscard]] std::pair<std::size_t, std::size_t> cells_across(const lattice_axis& axis,
                                                                   const box& window) const {
        const double middle = axis.offset_of(window.centre() - origin_);
        const double half = (std::abs(axis.direction.x) * window.size().x +
                             std::abs(axis.direction.y) * window.size().y) /
                            2;
        return {axis.cell_at(middle - half), axis.cell_at(middle + half)};
    }

    [[nodiscard]] grid_tile tile_of(std::size_t item) const {
        const grid_view& nodes = *ground_->as_grid();
        const std::size_t columns = nodes.layout().columns;
        return {nodes, lattice(nodes.layout(), origin_), item % columns, item / columns};
    }

    /// Visits the triangles of an item of a TIN or a grid.
    template <class Visit>
    void for_each_facet(std::size_t item, const Visit& visit) const {
        if (const tin* mesh = ground_->as_tin()) {
            const auto rest = mesh->faces().subspan(item * faces_per_bunch);
            const auto local = [&, vertices = mesh->vertices()](std::uint32_t i) {
                return point3{vertices[i].x - origin_.x, vertices[i].y - origin_.y, vertices[i].z};
            };
            for (const face& f : rest.first((std::min)(faces_per_bunch, rest.size()))) {
                visit(triangle{local(f[0]), local(f[1]), local(f[2])});
            }
            return;
        }
        const grid_tile tile = tile_of(item);
        const grid_facets cells(*tile.nodes, origin_);
        for (std::size_t row = tile.window.south; row < tile.window.north; ++row) {
            for (std::size_t column = tile.window.west; column < tile.window.east; ++column) {
                if (const auto halves = cells.halves_of(column, row)) {
                    visit((*halves)[0]);
                    visit((*halves)[1]);
                }
            }
        }
    }

    [[nodiscard]] box bounds_of(std::size_t item, std::span<const box> boxes) const {
        if (ground_->as_tin() != nullptr) {
            return {boxes[item].low - origin_, boxes[item].high - origin_};
        }
        const grid_tile tile = tile_of(item);
        const lattice lines(tile.nodes->layout(), origin_);
        box all;
        for (const std::size_t row : {tile.window.south, tile.window.north}) {
            all.extend(lines.node(tile.window.west, row));
            all.extend(lines.node(tile.window.east, row));
        }
        return all;
    }

    [[nodiscard]] block make_block(std::span<const std::size_t> items,
                                   const std::optional<region>& boundary,
                                   std::span<const box> boxes) const {
        block made;
        node_block heights;
        made.bunches.reserve(items.size());
        if (!boundary) {
            for (const std::size_t item : items) {
                add_whole(made, item, heights);
            }
            return made;
        }
        region_clipper clipper(*boundary, origin_);
        const auto store = [&](piece& part) {
            const auto at = [&](std::size_t i) {
                return point3{part[i].x, part[i].y, part[i].ground};
            };
            for (std::size_t i = 2; i < part.size(); ++i) {
                made.stored.push_back({at(0), at(i - 1), at(i)});
            }
        };
        if (ground_->as_plane() != nullptr) {
            pieces(*ground_, level{}, boundary).for_each(0, store);
            add_stored(made, 0);
            return made;
        }
        for (const std::size_t item : items) {
            bool inside = false;
            bool touched = false;
            plane_facets(plane{}, {}).for_each(0, bounds_of(item, boxes), [&](piece& outline) {
                clipper.split(outline, [&](piece& part) {
                    touched = true;
                    inside = &part == &outline;
                });
            });
            if (inside) {
                add_whole(made, item, heights);
            } else if (const std::size_t first = made.stored.size(); touched) {
                for_each_facet(item, [&](const triangle& t) {
                    piece whole;
                    assign(whole, t);
                    clipper.split(whole, store);
                });
                add_stored(made, first);
            }
        }
        return made;
    }

    static void take(ground_summary& summary, const triangle& t) {
        if (const double area = plan_area_of(t); area > 0) {
            summary.moments.add(t, area);
            for (const point3& p : t) {
                summary.slab.bounds.extend(to_point2(p));
                summary.slab.low = (std::min)(summary.slab.low, p.z);
                summary.slab.high = (std::max)(summary.slab.high, p.z);
            }
        }
    }

    static void keep(block& made, const ground_summary& summary, holding kind, std::size_t first,
                     std::size_t count = 0) {
        if (summary.moments.weight > 0) {
            assert(summary.slab.low <= summary.slab.high);
            made.moments += summary.moments;
            made.bunches.push_back({summary.slab, summary.moments.central().origin,
                                    summary.moments.weight, first,
                                    static_cast<std::uint32_t>(count), kind});
        }
    }

    void add_whole(block& made, std::size_t item, node_block& heights) const {
        if (ground_->as_grid() != nullptr) {
            if (const grid_tile tile = tile_of(item); tile.regular()) {
                heights.copy(*tile.nodes, tile.window, path_);
                if (const auto summary = summary_of(tile, heights, path_)) {
                    keep(made, *summary, holding::whole_tile, item);
                    return;
                }
            }
        }
        ground_summary summary;
        for_each_facet(item, [&](const triangle& t) { take(summary, t); });
        keep(made, summary, holding::facets, item);
    }

    /// Bunches the stored triangles from `first` on.
    static void add_stored(block& made, std::size_t first) {
        for (; first < made.stored.size(); first += faces_per_bunch) {
            const std::size_t count = (std::min)(faces_per_bunch, made.stored.size() - first);
            ground_summary summary;
            for (const triangle& t : std::span(made.stored).subspan(first, count)) {
                take(summary, t);
            }
            keep(made, summary, holding::stored, first, count);
        }
    }

    [[nodiscard]] cut_sums cut_of(const block& part, const plane& design) const {
        cut_sums sums;
        node_block heights;
        const auto add = [&](const triangle& t) { add_cut(sums, t, design); };
        for (const bunch& b : part.bunches) {
            if (const int side = b.slab.side_of(design); side != 0) {
                sums.add_whole(corner_under(design, b.centroid), side > 0 ? b.area : 0);
            } else if (b.kind == holding::whole_tile) {
                const grid_tile tile = tile_of(b.first);
                heights.copy(*tile.nodes, tile.window, path_);
                sums += run_on(path_, tile_cut_kernel{tile, heights, design});
            } else if (b.kind == holding::facets) {
                for_each_facet(b.first, add);
            } else {
                std::ranges::for_each(std::span(part.stored).subspan(b.first, b.count), add);
            }
        }
        return sums;
    }

    const surface* ground_;
    vector_path path_;
    point2 origin_;
    std::vector<block> blocks_;
    ground_moments moments_;
};

}  // namespace earthwork::detail
