#pragma once

#include <earthwork/core/detail/messages/wrong_type.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/grid.hpp>
#include <earthwork/terrain/plane.hpp>
#include <earthwork/terrain/tin.hpp>

#include <optional>
#include <type_traits>
#include <utility>

namespace earthwork {

/// Any surface of flat facets: a level, a plane, a TIN or a grid. Each converts to it, and no
/// heights are copied. It keeps alive a `tin`, a `grid` or a temporary raster. Heights that a
/// `grid_view` only borrows must outlive it.
class surface {
public:
    /// The level at height 0.
    surface() = default;

    surface(level flat) : surface(plane{.z0 = flat.z}) {}

    /// @throws invalid_input if a coefficient is not finite.
    EARTHWORK_INLINE surface(const plane& flat);

    surface(tin mesh) : mesh_(std::move(mesh)) {}
    surface(grid_view nodes) : nodes_(std::move(nodes)) {}
    surface(grid nodes) : nodes_(std::move(nodes)) {}

    template <adapted_grid Grid>
    surface(const Grid& adapted) : surface(grid_view(adapted)) {}

    template <class Grid>
        requires(std::is_object_v<Grid> && adapted_grid<std::remove_const_t<Grid>>)
    surface(Grid&& adapted) : surface(grid_view(std::forward<Grid>(adapted))) {}

    template <detail::converts_to_none<surface, level, plane, tin, grid_view, grid> Other>
    explicit surface(Other&&) = delete;  // Needs a level, plane, tin or grid, or grid_traits.

    /// Null unless it is a level or a plane.
    [[nodiscard]] const plane* as_plane() const { return mesh_ || nodes_ ? nullptr : &flat_; }

    /// Null unless it is a TIN.
    [[nodiscard]] const tin* as_tin() const { return mesh_ ? &*mesh_ : nullptr; }

    /// Null unless it is a grid.
    [[nodiscard]] const grid_view* as_grid() const { return nodes_ ? &*nodes_ : nullptr; }

    /// Nothing for a level or a plane.
    [[nodiscard]] EARTHWORK_INLINE std::optional<box> bounds() const;

private:
    plane flat_;  ///< The surface, if it is neither of the others.
    std::optional<tin> mesh_;
    std::optional<grid_view> nodes_;
};

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/surface.ipp>
#endif
