#pragma once

// The Delaunay triangulation of points, by incremental insertion with Lawson's flips in a biased
// randomised insertion order (BRIO; Amenta, Choi and Rote, 2003). Large rounds are shared among
// threads. Invariant: between rounds the mesh is the Delaunay triangulation of the vertices so far,
// which the rule for ties makes unique.

#include <earthwork/core/detail/index/hilbert.hpp>
#include <earthwork/core/detail/runtime/index_blocks.hpp>
#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/core/detail/runtime/reserve_large.hpp>
#include <earthwork/terrain/detail/triangulation/block_insertion.hpp>
#include <earthwork/terrain/detail/triangulation/delaunay_mesh.hpp>
#include <earthwork/terrain/tin.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <span>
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
struct insertion_order {
    static constexpr std::size_t rounds = 11;

    std::vector<std::uint32_t> vertices;
    std::array<std::uint32_t, rounds + 1> ends{};  ///< Of each round.
};

[[nodiscard]] inline insertion_order draw_rounds(std::uint32_t count) {
    const auto round_of = [](std::uint32_t vertex) {
        std::uint64_t mixed = (vertex + std::uint64_t{1}) * 0x9e3779b97f4a7c15U;
        mixed = (mixed ^ (mixed >> 32U)) * 0xd6e8feb86659fd93U;
        const auto zeros = std::countl_zero(mixed | (std::uint64_t{1} << 32U));
        return insertion_order::rounds - 1 - static_cast<std::size_t>(zeros) / 3;
    };
    std::array<std::uint32_t, insertion_order::rounds + 1> start{};
    for (std::uint32_t vertex = 0; vertex < count; ++vertex) {
        ++start[round_of(vertex) + 1];
    }
    std::partial_sum(start.begin(), start.end(), start.begin());
    std::vector<std::uint32_t> order(count);
    for (std::uint32_t vertex = 0; vertex < count; ++vertex) {
        order[start[round_of(vertex)]++] = vertex;
    }
    return {std::move(order), start};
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

/// Sorts the points along the curve, draws their `order` of insertion and makes the first triangle.
[[nodiscard]] inline delaunay_triangulation start_triangulation(std::span<const point3> points,
                                                                unsigned threads,
                                                                insertion_order& order) {
    const auto place_of = [&](std::uint32_t point) { return to_point2(points[point]); };
    auto point_of = large_vector<std::uint32_t>(points.size());
    std::iota(point_of.begin(), point_of.end(), 0U);
    hilbert_sort(point_of, place_of, threads);

    delaunay_mesh::storage room{large_unset_vector<point2>(points.size()), {}, {}};
    // The three jobs that cannot be split come first, and the places even out the threads' loads.
    constexpr std::size_t whole_jobs = 3;
    const index_blocks blocks{points.size()};
    const execution run{.threads = blocks.size() > 1 ? threads : 1};
    for_each_block(whole_jobs + blocks.size(), run, {}, [&](std::size_t job) {
        if (job == 0) {
            room.corners = large_vector(2 * points.size(), delaunay_mesh::unused);
        } else if (job == 1) {
            room.twins = large_vector<face>(2 * points.size());
        } else if (job == 2) {
            order = draw_rounds(static_cast<std::uint32_t>(points.size()));
        } else {
            const index_block own = blocks[job - whole_jobs];
            for (std::size_t vertex = own.first; vertex < own.end; ++vertex) {
                room.places[vertex] = place_of(point_of[vertex]);
            }
        }
    });
    const face first = first_triangle(room.places, order.vertices);
    return {{std::move(room), first}, std::move(point_of), {}};
}

/// Inserts vertices one after another, walking from `last`, and notes those that repeat a place.
/// Returns a side near the last of them.
inline half_edge insert_in_turn(delaunay_triangulation& made,
                                std::span<const std::uint32_t> vertices, half_edge last) {
    delaunay_mesh::free_edges edges;
    std::vector<half_edge> pending;
    for (const std::uint32_t vertex : vertices) {
        const delaunay_mesh::spot found = made.mesh.locate(made.mesh.place(vertex), last);
        last = found.side;
        if (found.is != delaunay_mesh::spot::at_vertex) {
            last = made.mesh.insert(vertex, found, edges, pending);
        } else if (made.mesh.from(last) != vertex) {
            made.repeats.push_back({made.point_of[vertex], made.mesh.from(last)});
        }
    }
    return last;
}

/// @throws cancelled
inline void insert_rounds(delaunay_triangulation& made, const insertion_order& order,
                          const execution& run) {
    const std::span<const std::uint32_t> vertices = order.vertices;
    double done = 0;
    const auto reached = [&](double count) {
        done = (std::max)(done, count / static_cast<double>(vertices.size()));
        return may_go_on(run, {"triangulating", done});
    };
    half_edge last = made.mesh.first_side();
    std::size_t before = 0;
    for (const std::size_t end : std::span(order.ends).first<insertion_order::rounds>()) {
        std::span<const std::uint32_t> round = vertices.subspan(before, end - before);
        std::vector<std::uint32_t> rest;
        if (const auto blocks = plan_blocks(made.mesh, vertices.first(before), round);
            !blocks.empty()) {
            const auto in_round = [&](const progress& now) {
                return reached(static_cast<double>(before) +
                               now.fraction * static_cast<double>(round.size()));
            };
            rest = insert_in_blocks(made.mesh, round, blocks, {run.threads, in_round});
            round = rest;
        }
        const index_blocks turns{round.size()};
        for (std::size_t i = 0; i < turns.size(); ++i) {
            const auto [from, to] = turns[i];
            if (!reached(static_cast<double>(end - round.size() + from))) {
                throw cancelled();
            }
            last = insert_in_turn(made, round.subspan(from, to - from), last);
        }
        before = end;
    }
}

/// @throws invalid_input if the points, which must be finite, cover no area.
/// @throws cancelled
[[nodiscard]] inline delaunay_triangulation delaunay_of(std::span<const point3> points,
                                                        const execution& run) {
    if (points.size() < 3 || points.size() > delaunay_mesh::most_vertices) {
        throw invalid_input(text("a surface needs ",
                                 points.size() < 3 ? "at least three" : "fewer than 2^29",
                                 " points, but has ", points.size()));
    }
    insertion_order order;
    delaunay_triangulation made = start_triangulation(points, run.threads, order);
    insert_rounds(made, order, run);
    prefer_first_points(made);
    return made;
}

}  // namespace earthwork::detail
