#pragma once

#include <earthwork/terrain/detail/thinning/frames.hpp>
#include <earthwork/terrain/detail/thinning/greedy_insertion.hpp>
#include <earthwork/terrain/detail/thinning/thinned_parts.hpp>
#include <earthwork/terrain/thin.hpp>

#include <utility>

namespace earthwork {

namespace detail {

EARTHWORK_INLINE thinned_points thin_span(std::span<const point3> points, double tolerance,
                                          const triangulation_options& options) {
    require_positive(tolerance, "the tolerance");
    thinning::require_usable(points);
    thinning::frame start = options.longest_edge ? thinning::frame_of_trimmed(points, options)
                                                 : thinning::frame_of_hull(points, options);
    thinning::framed_mesh mesh(start, options.run);
    thinning::greedy_insertion(mesh, tolerance, options.run)
        .take(points, std::move(start.candidates));
    thinning::thinned_parts made = thinning::parts_of(mesh, start);
    return {tin(std::move(made.parts)), std::move(made.kept)};
}

}  // namespace detail

EARTHWORK_INLINE tin thin_grid(const grid_view& nodes, double tolerance, const execution& run) {
    namespace thinning = detail::thinning;
    detail::require_positive(tolerance, "the tolerance");
    // Along the grid's own axes the nodes of a rim lie exactly in line.
    std::vector<point3> points;
    thinning::frame start = thinning::frame_of_grid(nodes, points);
    thinning::framed_mesh mesh(start, run);
    thinning::greedy_insertion(mesh, tolerance, run).take(points, std::move(start.candidates));
    detail::tin_parts parts = thinning::parts_of(mesh, start).parts;
    const point2 along = detail::turned_from_east(nodes.layout().rotation);
    for (point3& p : parts.vertices) {
        const point2 place =
            nodes.layout().origin + (p.x * along + p.y * point2{-along.y, along.x});
        p = {place.x, place.y, p.z};
    }
    return tin(std::move(parts));
}

}  // namespace earthwork
