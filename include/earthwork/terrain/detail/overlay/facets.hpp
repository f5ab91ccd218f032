#pragma once

#include <earthwork/terrain/detail/overlay/grid_facets.hpp>
#include <earthwork/terrain/detail/overlay/tin_facets.hpp>
#include <earthwork/terrain/surface.hpp>

#include <variant>

namespace earthwork::detail {

/// A plane as a single facet, which it draws only as large as the window.
class plane_facets {
public:
    plane_facets(const plane& flat, point2 origin) : facet_(facet::of(flat, origin)) {}

    [[nodiscard]] static std::size_t block_count() { return 1; }

    void for_each(std::size_t /*block*/, const box& window, piece_visitor visit) const {
        piece whole;
        for (const point2 p : {window.low, point2{window.high.x, window.low.y}, window.high,
                               point2{window.low.x, window.high.y}}) {
            whole.add({p.x, p.y, facet_.height(p), facet_.height(p)});
        }
        visit(whole);
    }

    void split(const piece& whole, part_visitor visit) const {
        piece part = whole;
        visit(part, facet_);
    }

private:
    facet facet_;
};

/// The flat facets of any surface, in coordinates from a local origin. It remembers where it last
/// looked, so each block of work makes its own. The surface must outlive it.
class facets {
public:
    facets(const surface& shape, point2 origin) : kind_(kind_of(shape, origin)) {}

    [[nodiscard]] std::size_t block_count() const {
        return std::visit([](const auto& kind) { return kind.block_count(); }, kind_);
    }

    /// Visits each facet of one block as a piece whose ground and design are both the surface.
    /// Facets clear of the window may be left out.
    void for_each(std::size_t block, const box& window, piece_visitor visit) const {
        std::visit([&](const auto& kind) { kind.for_each(block, window, visit); }, kind_);
    }

    /// Visits the part of `whole` over each facet, with the heights that `whole` has there. What
    /// lies off the surface is not visited.
    void split(const piece& whole, part_visitor visit) {
        std::visit([&](auto& kind) { kind.split(whole, visit); }, kind_);
    }

private:
    using any_kind = std::variant<plane_facets, tin_facets, grid_facets>;

    [[nodiscard]] static any_kind kind_of(const surface& shape, point2 origin) {
        if (const tin* mesh = shape.as_tin()) {
            return tin_facets(*mesh, origin);
        }
        if (const grid_view* nodes = shape.as_grid()) {
            return grid_facets(*nodes, origin);
        }
        return plane_facets(*shape.as_plane(), origin);
    }

    any_kind kind_;
};

}  // namespace earthwork::detail
