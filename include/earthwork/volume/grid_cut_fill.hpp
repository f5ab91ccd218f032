#pragma once

#include <earthwork/terrain/detail/messages/wrong_surface.hpp>
#include <earthwork/terrain/region.hpp>
#include <earthwork/volume/method/bilinear.hpp>
#include <earthwork/volume/method/mean_heights.hpp>
#include <earthwork/volume/method/pixels.hpp>
#include <earthwork/volume/method/prismatoid.hpp>
#include <earthwork/volume/method/rectangles.hpp>
#include <earthwork/volume/method/sections.hpp>
#include <earthwork/volume/method/simpson.hpp>
#include <earthwork/volume/method/squares.hpp>
#include <earthwork/volume/method/triangles.hpp>
#include <earthwork/volume/method/unrolled_perimeter.hpp>
#include <earthwork/volume/volume_options.hpp>

#include <optional>

namespace earthwork {

/// One of the policies in `earthwork::method`, or a `cell_method` of your own.
template <class Method>
concept grid_method = cell_method<Method> || std::same_as<Method, method::simpson> ||
                      std::same_as<Method, method::pixels>;

/// For `cut_fill` by a grid method.
struct grid_volume_options {
    execution run{};
    /// `triangles` is exact inside it, and `pixels` counts the pixels whose centres are inside. The
    /// other methods count its whole cells, and the rest of it is `missing_area`.
    std::optional<region> boundary{};
};

/// The cut and fill of a grid against a plane, by the method given, in the widest vector registers
/// that the processor has. Cells that lack a height are left out, and make up `missing_area`.
/// @throws invalid_input for a plane that is not finite, or `simpson` on uneven spacing.
template <grid_method Method>
[[nodiscard]] volumes cut_fill(const grid_view& ground, const plane& design, const Method& formula,
                               const grid_volume_options& options);

/// The same against a level.
template <grid_method Method>
[[nodiscard]] volumes cut_fill(const grid_view& ground, level design, const Method& formula,
                               const grid_volume_options& options);

/// The same against a grid. The two may lie in memory in different ways.
/// @throws invalid_input also if their layouts differ.
template <grid_method Method>
[[nodiscard]] volumes cut_fill(const grid_view& ground, const grid_view& design,
                               const Method& formula, const grid_volume_options& options);

/// The same three with the default options.
// A default argument would make every program compile the code for boundaries.
template <grid_method Method>
[[nodiscard]] volumes cut_fill(const grid_view& ground, const plane& design, const Method& formula);

template <grid_method Method>
[[nodiscard]] volumes cut_fill(const grid_view& ground, level design, const Method& formula);

template <grid_method Method>
[[nodiscard]] volumes cut_fill(const grid_view& ground, const grid_view& design,
                               const Method& formula);

// For a short message when a type is wrong, here where `cut_fill` has overloads anyway.
volumes cut_fill(detail::wrong_surface, const surface&, const volume_options& = {});
volumes cut_fill(const surface&, detail::wrong_surface, const volume_options& = {});
volumes cut_fill(detail::wrong_surface, detail::wrong_surface, const volume_options& = {});
volumes cut_fill(const surface&, const surface&, detail::wrong_boundary_in<volume_options>);
template <class Design, grid_method Method>
volumes cut_fill(detail::wrong_grid, const Design&, const Method&, const grid_volume_options& = {});
template <grid_method Method>
volumes cut_fill(const grid_view&, detail::wrong_grid_design, const Method&,
                 const grid_volume_options& = {});

}  // namespace earthwork

#include <earthwork/volume/impl/grid_cut_fill.hpp>
