#pragma once

// The union of polygons that overlap, by overlay on a constrained triangulation. Every ring is
// forced in as a line, so crossings become vertices by the triangulator's one rule for rounding,
// and each triangle lies wholly in or out of each polygon. The rim of those that are in is then
// walked. Invariant: the rings of the result are edges of one triangulation, so they cannot cross.

#include <earthwork/core/detail/index/box_tree.hpp>
#include <earthwork/core/detail/numeric/rounding.hpp>
#include <earthwork/io/detail/reading/file_content.hpp>
#include <earthwork/io/detail/reading/nest_rings.hpp>
#include <earthwork/terrain/region.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

struct united_polygons {
    std::vector<polygon> polygons{};  ///< In the order of the first that went into each.
    double overlap = 0;               ///< The area that was given more than once.
    point2 place{};                   ///< In that area.
};

/// Polygons that only touch stay apart.
class polygon_union {
public:
    /// @throws invalid_input for a ring that crosses itself, or a hole that is not in its outline.
    explicit polygon_union(std::span<const polygon> polygons) : group_(polygons.size()) {
        std::iota(group_.begin(), group_.end(), std::uint32_t{0});
        for (std::uint32_t part = 0; part < polygons.size(); ++part) {
            add_ring(polygons[part].outline, part, false);
            for (const polyline& hole : polygons[part].holes) {
                add_ring(hole, part, true);
                if (!ring_lies_within(hole, polygons[part].outline)) {
                    throw invalid_input(
                        text("polygon ", part, " has a hole outside its outline at ", hole[0]),
                        {.elements = {part}, .place = hole[0]});
                }
            }
        }
    }

    [[nodiscard]] united_polygons unite() && {
        const tin mesh = triangulate(std::vector<point3>{}, lines_);
        find_owners(mesh);
        for (std::uint32_t& owner : owner_) {
            owner = owner == no_face ? no_face : group_of(owner);
        }
        std::vector<std::vector<polygon>> groups(group_.size());
        walked_.resize(3 * owner_.size());
        std::vector<bool> seen(owner_.size());
        for (std::uint32_t f = 0; f < owner_.size(); ++f) {
            if (owner_[f] != no_face && !seen[f]) {
                if (polygon part = polygon_round(mesh, f, seen); !part.outline.empty()) {
                    groups[owner_[f]].push_back(std::move(part));
                }
            }
        }
        for (std::vector<polygon>& parts : groups) {
            for (polygon& part : parts) {
                out_.polygons.push_back(std::move(part));
            }
        }
        return std::move(out_);
    }

private:
    struct given_ring {
        region inside;
        std::uint32_t part;
        bool is_hole;
    };

    void add_ring(const polyline& ring, std::uint32_t part, bool is_hole) {
        try {
            rings_.push_back({region(polygon{ring}), part, is_hole});
        } catch (const invalid_input& fault) {
            // Alone it was polygon 0.
            constexpr std::string_view alone = "polygon 0";
            std::string words = fault.what();
            if (const std::size_t at = words.find(alone); at < words.size()) {
                words.replace(at, alone.size(),
                              text(is_hole ? "a hole of " : "", "polygon ", part));
            }
            throw invalid_input(words, {.elements = {part}, .place = fault.where().place});
        }
        breakline& line = lines_.breaklines.emplace_back();
        for (const point2 p : rings_.back().inside.polygons()[0].outline) {
            line.push_back({p.x, p.y, 0});
            rounding_ =
                (std::max)(rounding_, coordinate_rounding * (std::abs(p.x) + std::abs(p.y)));
        }
        line.push_back(line.front());
    }

    /// The first of the polygons that are joined to one by overlaps.
    std::uint32_t group_of(std::uint32_t part) {
        while (group_[part] != part) {
            part = group_[part] = group_[group_[part]];
        }
        return part;
    }

    /// Whether a ring is no wider than the rounding of its coordinates.
    [[nodiscard]] bool is_sliver(const polyline& ring) const {
        box bounds;
        std::ranges::for_each(ring, [&](point2 p) { bounds.extend(p); });
        return std::abs(signed_area(ring)) <= rounding_ * (bounds.size().x + bounds.size().y);
    }

    void find_owners(const tin& mesh) {
        const box_tree index(rings_.size(),
                             [&](std::size_t i) { return rings_[i].inside.bounds(); });
        std::vector<std::uint32_t> parts;
        std::vector<std::uint32_t> holed;
        double largest = 0;
        for (const face& f : mesh.faces()) {
            const polyline corners{to_point2(mesh.vertices()[f[0]]),
                                   to_point2(mesh.vertices()[f[1]]),
                                   to_point2(mesh.vertices()[f[2]])};
            const point2 middle =
                corners[0] + (1.0 / 3) * ((corners[1] - corners[0]) + (corners[2] - corners[0]));
            parts.clear();
            holed.clear();
            index.search_in({middle, middle}, [&](std::size_t i) {
                if (rings_[i].inside.contains(middle)) {
                    (rings_[i].is_hole ? holed : parts).push_back(rings_[i].part);
                }
            });
            const std::size_t outlines = parts.size();
            std::erase_if(parts, [&](auto part) { return std::ranges::count(holed, part) > 0; });
            owner_.push_back(parts.empty() ? no_face : parts[0]);
            if ((parts.size() < 2 && holed.size() <= outlines) || is_sliver(corners)) {
                continue;
            }
            for (const std::uint32_t part : parts) {
                const std::uint32_t one = group_of(part);
                const std::uint32_t other = group_of(parts[0]);
                group_[(std::max)(one, other)] = (std::min)(one, other);
            }
            const double area = signed_area(corners);
            out_.overlap += area;
            out_.place = area > largest ? middle : out_.place;
            largest = (std::max)(largest, area);
        }
    }

    /// The face across a side, if it has the same owner.
    [[nodiscard]] std::uint32_t fellow(const tin& mesh, std::uint32_t f, std::size_t side) const {
        const std::uint32_t other = mesh.neighbours()[f][side];
        return other != no_face && owner_[other] == owner_[f] ? other : no_face;
    }

    /// Follows the rim from a side, turning about each corner through the faces within.
    polyline walk_rim(const tin& mesh, std::uint32_t f, std::size_t side) {
        polyline ring;
        while (!walked_[3 * std::size_t{f} + side]) {
            walked_[3 * std::size_t{f} + side] = true;
            ring.push_back(to_point2(mesh.vertices()[mesh.faces()[f][side]]));
            side = (side + 1) % 3;
            const std::uint32_t corner = mesh.faces()[f][side];
            while (fellow(mesh, f, side) != no_face) {
                f = fellow(mesh, f, side);
                const face& next = mesh.faces()[f];
                side = static_cast<std::size_t>(std::ranges::find(next, corner) - next.begin());
            }
        }
        return ring;
    }

    /// Of the faces that join one edge to edge.
    polygon polygon_round(const tin& mesh, std::uint32_t first, std::vector<bool>& seen) {
        polygon part;
        seen[first] = true;
        for (std::vector<std::uint32_t> pending{first}; !pending.empty();) {
            const std::uint32_t f = pending.back();
            pending.pop_back();
            for (std::size_t side = 0; side < 3; ++side) {
                if (const std::uint32_t other = fellow(mesh, f, side); other != no_face) {
                    if (!seen[other]) {
                        seen[other] = true;
                        pending.push_back(other);
                    }
                } else if (polyline ring = walk_rim(mesh, f, side);
                           !ring.empty() && !is_sliver(ring)) {
                    (signed_area(ring) > 0 ? part.outline : part.holes.emplace_back()).swap(ring);
                }
            }
        }
        return part;
    }

    std::vector<given_ring> rings_;
    triangulation_options lines_;
    double rounding_ = 0;
    std::vector<std::uint32_t> group_;  ///< Disjoint sets of polygons, each under its first.
    std::vector<std::uint32_t> owner_;  ///< For each face, a polygon that holds it, or `no_face`.
    std::vector<bool> walked_;          ///< For each side of each face.
    united_polygons out_;
};

/// The region of a file's polygons, which are united if they overlap.
/// @throws invalid_input as `region` does, for any other fault.
[[nodiscard]] inline region united_region(file_content& content) {
    try {
        return {content.polygons};
    } catch (const invalid_input&) {
        if (content.polygons.size() == 1 && content.polygons[0].holes.empty()) {
            throw;
        }
        united_polygons united = polygon_union(content.polygons).unite();
        if (united.polygons.empty()) {
            throw;
        }
        content.note(united.overlap > 0 ? hinted("its outlines overlap by an area of ",
                                                 quoted_area(united.overlap), " around ",
                                                 united.place, ", and are united")
                                        : "its outlines cross by a hair, and are united");
        return {std::move(united.polygons)};
    }
}

}  // namespace earthwork::detail
