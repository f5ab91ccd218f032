#pragma once

#include <earthwork/core/detail/runtime/reserve_large.hpp>
#include <earthwork/terrain/detail/thinning/convex_hull.hpp>
#include <earthwork/terrain/detail/triangulation/delaunay_mesh.hpp>
#include <earthwork/terrain/grid.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail::thinning {

/// What thinning must keep whatever the tolerance. Every candidate lies within its hull.
struct frame {
    std::vector<std::uint32_t> candidates{};  ///< The positions of the points that are ground.
    std::vector<point3> corners{};
    std::vector<breakline> lines{};
    /// Edges with ground on their left only. With none, the ground is the whole hull.
    std::vector<std::array<point3, 2>> rim{};
    std::optional<region> boundary{};  ///< To cut at afterwards.
    std::vector<warning> warnings{};
    std::vector<point_clash> clashes{};
};

inline void require_few_enough(std::size_t count) {
    if (count > delaunay_mesh::most_vertices) {
        throw invalid_input(text("a surface needs fewer than 2^29 points, but has ", count));
    }
}

inline void require_usable(std::span<const point3> points) {
    require_few_enough(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (!is_finite(points[i])) {
            throw invalid_input(text("point ", i, " has a coordinate that is not a finite number"),
                                {.elements = {i}});
        }
    }
}

[[nodiscard]] inline std::vector<std::uint32_t> every_position(std::size_t count) {
    auto all = large_vector<std::uint32_t>(count);
    std::iota(all.begin(), all.end(), 0U);
    return all;
}

/// The breaklines, and then the contours.
[[nodiscard]] inline std::vector<breakline> lines_of(const triangulation_options& options) {
    std::vector<breakline> lines = options.breaklines;
    for (const contour& level : options.contours) {
        breakline& line = lines.emplace_back();
        for (const point2 place : level.line) {
            line.push_back({place.x, place.y, level.height});
        }
    }
    return lines;
}

/// For ground that reaches to the hull of the points and lines.
[[nodiscard]] inline frame frame_of_hull(std::span<const point3> points,
                                         const triangulation_options& options) {
    frame made{.lines = lines_of(options), .boundary = options.boundary};
    std::vector<point3> outer;
    for (const breakline& line : made.lines) {
        outer.insert(outer.end(), line.begin(), line.end());
    }
    std::erase_if(outer, [](const point3& p) { return !is_finite(p); });
    add_outer_points(points, outer);
    made.corners = hull_corners(std::move(outer));
    if (made.corners.size() < 3) {
        made.corners.assign(points.begin(), points.end());
    }
    // The faults of the lines and the boundary, and a want of area, show without the inner points.
    made.warnings = triangulate(made.corners, options).warnings();
    made.candidates = every_position(points.size());
    return made;
}

/// For ground whose rim only the triangles of all the points can tell.
[[nodiscard]] inline frame frame_of_trimmed(std::span<const point3> points,
                                            const triangulation_options& options) {
    const tin whole = triangulate(points, options);
    const std::span<const point_clash> clashes = tin_access::clashes(whole);
    frame made{.lines = lines_of(options),
               .warnings = whole.warnings(),
               .clashes = {clashes.begin(), clashes.end()}};
    std::vector<bool> used(whole.vertices().size());
    for (std::size_t f = 0; f < whole.faces().size(); ++f) {
        const face& own = whole.faces()[f];
        for (std::size_t i = 0; i < 3; ++i) {
            used[own[i]] = true;
            if (whole.neighbours()[f][i] == no_face) {
                made.rim.push_back({whole.vertices()[own[i]], whole.vertices()[own[(i + 1) % 3]]});
            }
        }
    }
    made.candidates = every_position(points.size());
    std::erase_if(made.candidates, [&](std::uint32_t point) { return !used[point]; });
    return made;
}

/// Adds the rim along one row or column of `steps + 1` nodes, each straight run as one edge.
/// @param side_of 1 where a step has ground on its left only, -1 on its right only, and else 0.
template <class SideOf, class NodeAt>
void add_rim_runs(std::size_t steps, const SideOf& side_of, const NodeAt& node_at, frame& made) {
    for (std::size_t from = 0, to = 0; from < steps; from = to) {
        const int side = side_of(from);
        while (to < steps && side_of(to) == side) {
            ++to;
        }
        if (side != 0) {
            made.rim.push_back({node_at(side > 0 ? from : to), node_at(side > 0 ? to : from)});
        }
    }
}

/// Fills `points` with the corners of the cells that have four heights, along the grid's own axes.
[[nodiscard]] inline frame frame_of_grid(const grid_view& nodes, std::vector<point3>& points) {
    const std::size_t columns = nodes.layout().columns;
    const std::size_t rows = nodes.layout().rows;
    const auto node = [&](std::size_t column, std::size_t row) {
        return point3{nodes.layout().column_offset(column), nodes.layout().row_offset(row),
                      nodes.height(column, row)};
    };
    // Each cell is listed under its north-east node, so there is a margin of none all round.
    std::vector<std::uint8_t> whole((columns + 1) * (rows + 1));
    const auto cell = [&](std::size_t column, std::size_t row) -> std::uint8_t& {
        return whole[row * (columns + 1) + column];
    };
    for (std::size_t r = 1; r < rows; ++r) {
        for (std::size_t c = 1; c < columns; ++c) {
            const bool missing = std::isnan(nodes.height(c - 1, r - 1) + nodes.height(c, r - 1) +
                                            nodes.height(c - 1, r) + nodes.height(c, r));
            cell(c, r) = missing ? 0 : 1;
        }
    }
    frame made;
    reserve_large(points, (std::min)(columns * rows, delaunay_mesh::most_vertices));
    for (std::size_t r = 0; r < rows; ++r) {
        for (std::size_t c = 0; c < columns; ++c) {
            if (cell(c, r) + cell(c + 1, r) + cell(c, r + 1) + cell(c + 1, r + 1) > 0) {
                points.push_back(node(c, r));
            }
        }
        require_few_enough(points.size());
        add_rim_runs(
            columns - 1, [&](std::size_t c) { return cell(c + 1, r + 1) - cell(c + 1, r); },
            [&](std::size_t c) { return node(c, r); }, made);
    }
    for (std::size_t c = 0; c < columns; ++c) {
        add_rim_runs(
            rows - 1, [&](std::size_t r) { return cell(c, r + 1) - cell(c + 1, r + 1); },
            [&](std::size_t r) { return node(c, r); }, made);
    }
    if (points.empty()) {
        throw invalid_input("no cell of the grid has four heights, so there is no ground to thin");
    }
    made.candidates = every_position(points.size());
    return made;
}

}  // namespace earthwork::detail::thinning
