#pragma once

#include <earthwork/site/site_result.hpp>
#include <earthwork/terrain/make_tin.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

namespace earthwork::detail {

/// The triangles of a grid, as the volumes see them.
[[nodiscard]] inline tin tin_of_grid(const grid_view& nodes) {
    const grid_layout& layout = nodes.layout();
    std::vector<point3> vertices;
    std::vector<std::uint32_t> numbers(layout.columns * layout.rows, no_face);
    const auto vertex = [&](std::size_t column, std::size_t row) {
        std::uint32_t& number = numbers[row * layout.columns + column];
        if (number == no_face) {
            const point2 place = layout.node(column, row);
            number = static_cast<std::uint32_t>(vertices.size());
            vertices.push_back({place.x, place.y, nodes.height(column, row)});
        }
        return number;
    };
    std::vector<face> faces;
    for (std::size_t r = 0; r + 1 < layout.rows; ++r) {
        for (std::size_t c = 0; c + 1 < layout.columns; ++c) {
            if (std::isnan(nodes.height(c, r) + nodes.height(c + 1, r) + nodes.height(c, r + 1) +
                           nodes.height(c + 1, r + 1))) {
                continue;
            }
            const std::array v{vertex(c, r), vertex(c + 1, r), vertex(c + 1, r + 1),
                               vertex(c, r + 1)};
            const std::size_t k = nodes.diagonal_of(c, r) == diagonal::rising ? 0 : 1;
            faces.push_back({v[k], v[k + 1], v[k + 2]});
            faces.push_back({v[k], v[k + 2], v[(k + 3) % 4]});
        }
    }
    return make_tin(vertices, faces);
}

/// Places whose convex hull is that of the boundary, or without one of the ground.
[[nodiscard]] inline polyline site_rim(const site_job& job) {
    polyline rim;
    if (job.boundary) {
        for (const ring_edge& edge : region_access::shape(*job.boundary).edges) {
            rim.push_back(edge.from);
        }
    } else if (const tin* mesh = job.ground.as_tin()) {
        for (std::size_t i = 0; i < 3 * mesh->faces().size(); ++i) {
            if (mesh->neighbours()[i / 3][i % 3] == no_face) {
                rim.push_back(to_point2(mesh->vertices()[mesh->faces()[i / 3][i % 3]]));
            }
        }
    } else if (const grid_view* nodes = job.ground.as_grid()) {
        const grid_layout& layout = nodes->layout();
        for (const std::size_t row : {std::size_t{0}, layout.rows - 1}) {
            rim.insert(rim.end(), {layout.node(0, row), layout.node(layout.columns - 1, row)});
        }
    }
    return rim;
}

/// A plane covers the boundary, or else the convex hull of the ground.
[[nodiscard]] inline tin design_as_tin(const site_result& result) {
    if (const tin* mesh = result.design.as_tin()) {
        return *mesh;
    }
    if (const grid_view* nodes = result.design.as_grid()) {
        return tin_of_grid(*nodes);
    }
    std::vector<point3> points;
    for (const point2 place : site_rim(result.job)) {
        points.push_back({place.x, place.y, result.design.as_plane()->height(place)});
    }
    return triangulate(
        points, {.boundary = result.job.boundary, .run = {.threads = result.job.run.threads}});
}

}  // namespace earthwork::detail
