#pragma once

// A mesh that is finer where it matters. A coarse solution shows where that is: the banks and zones
// get the full lattice, terraces and a margin round the works every second point, and the ground
// that stays every fourth.

#include <earthwork/design/detail/free_form/grading_problem.hpp>
#include <earthwork/design/detail/free_form/works_surface.hpp>

#include <cmath>
#include <memory>
#include <vector>

namespace earthwork::detail::free_form {

/// Where the works lie on a coarse mesh. Limits may clash on it that do not on a finer one, and
/// then everything counts.
[[nodiscard]] inline flags coarse_works(grading_problem& coarse) {
    const std::vector<double> none(coarse.site.nodes.size());
    const solved_program found = coarse.solve({}, none, 1e-3, "meshing");
    return found.outcome.feasible ? moved_nodes(coarse.site, found.heights, found.outcome.product)
                                  : flags(none.size(), true);
}

[[nodiscard]] inline mesh_sizing choose_sizing(const surface& ground,
                                               const free_form_layout& layout,
                                               const free_form_options& options,
                                               const design_space& levels) {
    constexpr double coarse_vertices = 1000;
    constexpr double fine_vertices = 6000;
    if (layout.spacing) {
        return {*layout.spacing};
    }
    grading_problem coarse(ground, layout, options, levels,
                           {std::sqrt(options.boundary->area() / coarse_vertices)});
    const meshed_site& site = coarse.site;
    const flags moved = coarse_works(coarse);
    const flags close = widened(site, moved);
    std::vector<unsigned> strides;
    double covered = 0;  // The area, as if all of it had the full lattice.
    for (std::size_t f = 0; f < site.faces.size(); ++f) {
        const site_face& own = site.faces[f];
        unsigned stride = mesh_sizing::coarsest;
        if (own.keeper == absent && (own.finished || any_corner(own, close))) {
            const bool beside_terrace = std::ranges::any_of(
                own.nodes, [&](auto node) { return site.nodes[node].terrace != absent; });
            stride =
                own.terrace == absent && (own.finished || beside_terrace || any_corner(own, moved))
                    ? 1
                    : 2;
        }
        strides.push_back(stride);
        covered += site.mesh.area(site.mesh.faces[f]) / (stride * stride);
    }

    const auto plan =
        std::make_shared<tin>(tin_parts{site.mesh.vertices, site.mesh.faces, site.mesh.neighbours});
    const double spacing = std::sqrt(covered / fine_vertices);
    // The finest of the faces about a place, so that a line between two has the finer's points.
    return {spacing, [plan, strides, spacing, locator = tin_locator(*plan)](point2 place) mutable {
                unsigned least = mesh_sizing::coarsest;
                for (const point2 off : {point2{1, 0.5}, {-0.5, 1}, {-1, -0.5}, {0.5, -1}}) {
                    const std::uint32_t f = locator.locate(place + 0.5 * spacing * off);
                    least = f == absent ? least : (std::min)(least, strides[f]);
                }
                return least;
            }};
}

}  // namespace earthwork::detail::free_form
