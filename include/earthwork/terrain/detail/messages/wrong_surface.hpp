#pragma once

// Stand-ins as in core/detail/messages/wrong_type.hpp, for surfaces and regions. They are only for
// functions that have other overloads. Of a lone function the compiler's own message is short, and
// an overload would keep callers from taking its address.

#include <earthwork/core/detail/messages/wrong_type.hpp>
#include <earthwork/core/execution.hpp>
#include <earthwork/terrain/region.hpp>
#include <earthwork/terrain/surface.hpp>

#include <optional>

namespace earthwork::detail {

struct wrong_surface {
    template <converts_to_none<surface, level, plane, tin, grid_view, grid> Given>
    wrong_surface(Given&&) = delete;  // Needs a level, plane, tin or grid, or grid_traits.
};

/// Stands in for the ground of a grid method.
struct wrong_grid {
    template <converts_to_none<grid_view, grid> Given>
    wrong_grid(Given&&) = delete;  // Needs a grid or grid_traits: a method takes no other ground.
};

/// Stands in for its design.
struct wrong_grid_design {
    template <converts_to_none<level, plane, grid_view, grid> Given>
    wrong_grid_design(Given&&) = delete;  // Needs a level, plane or grid, or grid_traits.
};

/// Stands in for options in braces that are a boundary and an execution.
template <class Options>
struct wrong_boundary_in {
    struct wrong_region {
        template <other_than<std::optional<region>> Given>
            requires converts_to_none<Given, Options, region, execution>
        wrong_region(Given&&) = delete;  // Needs a box, polygons, points or region_traits.
    };

    wrong_region boundary;
    execution run{};
};

}  // namespace earthwork::detail
