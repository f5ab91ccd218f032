#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/terrain/grid.hpp>
#include <earthwork/terrain/plane.hpp>
#include <earthwork/terrain/tin.hpp>

#include <optional>
#include <utility>
#include <variant>

namespace earthwork {

/// Any surface of flat facets: a level, a plane, a TIN or a grid. Each converts to it, and no
/// heights are copied. It keeps a `tin` or a `grid` alive, but not the memory behind a `grid_view`.
class surface {
public:
    /// The level at height 0.
    surface() = default;

    surface(level flat) : surface(plane{.z0 = flat.z}) {}

    /// @throws invalid_input if a coefficient is not finite.
    surface(const plane& flat) : shape_(flat) {
        for (const double coefficient : {flat.x0, flat.y0, flat.z0, flat.slope_x, flat.slope_y}) {
            detail::require_finite(coefficient, "the height, place or slope of a level or plane");
        }
    }

    surface(tin mesh) : shape_(std::move(mesh)) {}
    surface(grid_view nodes) : shape_(std::move(nodes)) {}
    surface(grid nodes) : shape_(std::move(nodes)) {}

    template <adapted_grid Grid>
    surface(const Grid& adapted) : surface(grid_view(adapted)) {}

    /// Null unless it is a level or a plane.
    [[nodiscard]] const plane* as_plane() const { return std::get_if<plane>(&shape_); }

    /// Null unless it is a TIN.
    [[nodiscard]] const tin* as_tin() const { return std::get_if<tin>(&shape_); }

    /// Null unless it is a grid.
    [[nodiscard]] const grid_view* as_grid() const {
        const grid_view* owned = std::get_if<grid>(&shape_);
        return owned != nullptr ? owned : std::get_if<grid_view>(&shape_);
    }

    /// Nothing for a level or a plane.
    [[nodiscard]] std::optional<box> bounds() const {
        if (const tin* mesh = as_tin()) {
            return mesh->bounds();
        }
        if (const grid_view* nodes = as_grid()) {
            return nodes->layout().bounds();
        }
        return std::nullopt;
    }

private:
    std::variant<plane, tin, grid_view, grid> shape_;
};

}  // namespace earthwork
