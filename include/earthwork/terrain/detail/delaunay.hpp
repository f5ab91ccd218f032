#pragma once

#include <earthwork/core/detail/hilbert.hpp>
#include <earthwork/core/detail/parallel.hpp>
#include <earthwork/core/detail/reserve_large.hpp>
#include <earthwork/terrain/detail/delaunay_mesh.hpp>
#include <earthwork/terrain/tin.hpp>

#include <bit>
#include <numeric>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A point that stands where an earlier one does.
struct repeated_point {
    std::uint32_t point;
    std::uint32_t first;
};

/// The Delaunay triangulation of points, with its vertices numbered along a Hilbert curve.
struct delaunay_triangulation {
    delaunay_mesh mesh;
    std::vector<std::uint32_t> point_of;  ///< For each vertex, the first point at its place.
    std::vector<repeated_point> repeats;  ///< In the order of the points.
};

/// The vertices in rounds, each a random sample eight times as large as the one before, and in
/// their own order within a round. Chance bounds the flips; the curve keeps the walks short.
[[nodiscard]] inline std::vector<std::uint32_t> insertion_order(std::uint32_t count) {
    constexpr std::size_t rounds = 11;
    const auto round_of = [](std::uint32_t vertex) {
        std::uint64_t mixed = (vertex + std::uint64_t{1}) * 0x9e3779b97f4a7c15U;
        mixed = (mixed ^ (mixed >> 32U)) * 0xd6e8feb86659fd93U;
        const auto zeros = std::countl_zero(mixed | (std::uint64_t{1} << 32U));
        return rounds - 1 - static_cast<std::size_t>(zeros) / 3;
    };
    std::array<std::uint32_t, rounds + 1> start{};
    for (std::uint32_t vertex = 0; vertex < count; ++vertex) {
        ++start[round_of(vertex) + 1];
    }
    std::partial_sum(start.begin(), start.end(), start.begin());
    std::vector<std::uint32_t> order(count);
    for (std::uint32_t vertex = 0; vertex < count; ++vertex) {
        order[start[round_of(vertex)]++] = vertex;
    }
    return order;
}

/// The earliest three vertices in `order` that make a triangle, anticlockwise.
[[nodiscard]] inline face first_triangle(std::span<const point2> places,
                                         std::span<const std::uint32_t> order) {
    const point2 a = places[order[0]];
    const auto second = std::ranges::find_if(order, [&](auto v) { return places[v] != a; });
    if (second == order.end()) {
        throw invalid_input(text("all ", places.size(), " points stand at ", a), {.place = a});
    }
    const point2 b = places[*second];
    for (const std::uint32_t third : order) {
        if (const int side = orientation(a, b, places[third]); side != 0) {
            return side > 0 ? face{order[0], *second, third} : face{*second, order[0], third};
        }
    }
    throw invalid_input(text("all ", places.size(), " points lie in a line, through ", a, " and ",
                             b, ", so they cover no area"),
                        {.place = a});
}

/// Gives each vertex the first of the points at its place. On entry a repeat's `first` holds the
/// vertex that it met.
inline void prefer_first_points(delaunay_triangulation& made) {
    for (repeated_point& repeat : made.repeats) {
        if (repeat.point < made.point_of[repeat.first]) {
            std::swap(repeat.point, made.point_of[repeat.first]);
        }
    }
    for (repeated_point& repeat : made.repeats) {
        repeat.first = made.point_of[repeat.first];
    }
    std::ranges::sort(made.repeats, {}, &repeated_point::point);
}

/// @throws invalid_input if the points, which must be finite, cover no area.
[[nodiscard]] inline delaunay_triangulation delaunay_of(std::span<const point3> points,
                                                        const execution& run) {
    if (points.size() < 3 || points.size() > delaunay_mesh::most_vertices) {
        throw invalid_input(text("a surface needs ",
                                 points.size() < 3 ? "at least three" : "fewer than 2^29",
                                 " points, but has ", points.size()));
    }
    std::vector<std::uint32_t> point_of(points.size());
    std::iota(point_of.begin(), point_of.end(), 0U);
    hilbert_sort(point_of, [&](std::uint32_t point) { return to_point2(points[point]); });
    auto places = large_vector<point2>(points.size());
    std::ranges::transform(point_of, places.begin(),
                           [&](std::uint32_t point) { return to_point2(points[point]); });
    const std::vector order = insertion_order(static_cast<std::uint32_t>(points.size()));
    const face first = first_triangle(places, order);

    delaunay_triangulation made{{std::move(places), first}, std::move(point_of), {}};
    delaunay_mesh::free_edges edges;
    half_edge last = 8 * first[0];
    for (std::size_t i = 0; i < order.size(); ++i) {
        const double done = static_cast<double>(i) / static_cast<double>(order.size());
        if (i % 65536 == 0 && !may_go_on(run, {"triangulating", done})) {
            throw cancelled();
        }
        const std::uint32_t vertex = order[i];
        const delaunay_mesh::spot found = made.mesh.locate(made.mesh.place(vertex), last);
        last = found.side;
        if (found.is != delaunay_mesh::spot::at_vertex) {
            last = made.mesh.insert(vertex, found, edges);
        } else if (made.mesh.from(last) != vertex) {
            made.repeats.push_back({made.point_of[vertex], made.mesh.from(last)});
        }
    }
    prefer_first_points(made);
    return made;
}

/// For each face its place in the TIN, or `no_face`. Faces go in the order of their lowest
/// vertices, so along the curve.
[[nodiscard]] inline std::vector<std::uint32_t> face_positions(std::span<const face> faces,
                                                               const std::vector<bool>& kept) {
    std::vector<std::uint32_t> start(faces.size() / 2 + 1);
    auto position = large_vector(faces.size(), no_face);
    const auto lowest = [&](std::size_t f) {
        return (std::min)({faces[f][0], faces[f][1], faces[f][2]});
    };
    for (std::size_t f = 0; f < faces.size(); ++f) {
        if (kept[f]) {
            position[f] = start[lowest(f) + 1]++;
        }
    }
    std::partial_sum(start.begin(), start.end(), start.begin());
    for (std::size_t f = 0; f < faces.size(); ++f) {
        position[f] += position[f] != no_face ? start[lowest(f)] : 0;
    }
    return position;
}

/// The mesh's own memory becomes the faces that are kept, and their neighbours.
inline void write_faces(delaunay_triangulation made, const std::vector<bool>& kept,
                        tin_parts& out) {
    std::tie(out.faces, out.neighbours) = std::move(made.mesh).take_faces();
    std::vector<std::uint32_t> position = face_positions(out.faces, kept);
    std::vector<std::uint32_t> astray;
    reserve_large(astray, position.size());
    for (std::uint32_t f = 0; f < position.size(); ++f) {
        if (position[f] != no_face) {
            astray.push_back(f);
            for (std::size_t i = 0; i < 3; ++i) {
                out.faces[f][i] = made.point_of[out.faces[f][i]];
                out.neighbours[f][i] = position[face_of(out.neighbours[f][i])];
            }
        }
    }
    // Each round sends every face that is out of place to its place, and takes what it finds there.
    // Following one chain of such swaps to its end would wait on memory at every step.
    const std::size_t count = astray.size();
    while (!astray.empty()) {
        std::size_t left = 0;
        const auto goal = [&](std::uint32_t f) { return position[f] == no_face ? f : position[f]; };
        for (std::size_t i = 0; i < astray.size(); ++i) {
            const std::uint32_t later = goal(astray[(std::min)(i + 16, astray.size() - 1)]);
            prefetch(&out.faces[later]);
            prefetch(&out.neighbours[later]);
            prefetch(&position[later]);
            const std::uint32_t f = astray[i];
            const std::uint32_t to = goal(f);
            out.faces[f] = std::exchange(out.faces[to], face(out.faces[f]));
            out.neighbours[f] = std::exchange(out.neighbours[to], face(out.neighbours[f]));
            std::swap(position[f], position[to]);
            astray[left] = f;
            left += static_cast<std::size_t>(to != f);
        }
        astray.resize(left);
    }
    for (std::vector<face>* column : {&out.faces, &out.neighbours}) {
        column->resize(count);
        if (count < column->capacity() / 4 * 3) {
            column->shrink_to_fit();
        }
    }
}

}  // namespace earthwork::detail
