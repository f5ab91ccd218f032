#pragma once

// Turns a finished mesh into the faces and neighbours of a TIN, in the mesh's own memory. A
// counting sort by lowest vertex puts the faces along the Hilbert curve, so that each is stored
// near its neighbours. The order depends on the mesh alone, and not on the number of threads.

#include <earthwork/core/detail/runtime/index_blocks.hpp>
#include <earthwork/core/detail/runtime/unset_vector.hpp>
#include <earthwork/terrain/detail/triangulation/delaunay.hpp>
#include <earthwork/terrain/tin.hpp>

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// For each face of a mesh whether it is kept. Without a value, all solid faces are.
using face_choice = std::optional<std::vector<bool>>;

struct face_order {
    unset_vector<std::uint32_t> position;  ///< Of each face in the TIN, or `no_face`.
    std::size_t count;                     ///< Of the faces that have one.
};

[[nodiscard]] inline face_order order_faces(std::span<const face> faces, const face_choice& kept,
                                            unsigned threads) {
    const auto is_kept = [&](std::size_t f) {
        return kept ? (*kept)[f] : delaunay_mesh::is_solid(faces[f]);
    };
    const auto lowest = [&](std::size_t f) {
        // Given references into the face, GCC branches on which is least, and guesses wrong.
        const auto [a, b, c] = faces[f];
        const std::uint32_t lower = a < b ? a : b;
        return lower < c ? lower : c;
    };
    auto position = large_unset_vector<std::uint32_t>(faces.size());
    auto start = large_unset_vector<std::uint32_t>(faces.size() / 2 + 1);

    // Most faces are stored near those that their lowest vertex brought, so a block of vertices
    // counts them alone. The strays are counted afterwards.
    constexpr std::uint32_t stray = no_face - 1;
    const index_blocks vertices{faces.size() / 2};
    vertices.for_each(threads, [&](index_block own) {
        std::ranges::fill(std::span(start).subspan(own.first + 1, own.end - own.first), 0U);
        for (std::size_t f = 2 * own.first; f < 2 * own.end; ++f) {
            if (is_kept(f)) {
                position[f] = own.contains(lowest(f)) ? start[lowest(f) + 1]++ : stray;
            } else {
                position[f] = no_face;
            }
        }
    });
    for (std::size_t f = 0; f < faces.size(); ++f) {
        if (position[f] == stray) {
            position[f] = start[lowest(f) + 1]++;
        }
    }
    start[0] = 0;
    std::partial_sum(start.begin(), start.end(), start.begin());
    index_blocks{faces.size()}.for_each(threads, [&](index_block own) {
        for (std::size_t f = own.first; f < own.end; ++f) {
            position[f] += position[f] != no_face ? start[lowest(f)] : 0;
        }
    });
    return {std::move(position), start.back()};
}

/// Moves the faces to their positions, and turns their twins into neighbours. It takes one corner
/// and side of all faces at a time, which needs no more room than the mesh's places have left.
inline void move_faces(const face_order& order, unsigned threads, tin_parts& out) {
    const std::span<const std::uint32_t> position = order.position;
    const std::span<face> faces = out.faces;
    const std::span<face> neighbours = out.neighbours;
    auto moved = large_unset_vector<std::array<std::uint32_t, 2>>(order.count);
    for (std::size_t i = 0; i < 3; ++i) {
        index_blocks{faces.size()}.for_each(threads, [&](index_block own) {
            for (std::size_t f = own.first; f < own.end; ++f) {
                if (position[f] != no_face) {
                    moved[position[f]] = {faces[f][i], position[face_of(neighbours[f][i])]};
                }
            }
        });
        index_blocks{order.count}.for_each(threads, [&](index_block own) {
            for (std::size_t f = own.first; f < own.end; ++f) {
                faces[f][i] = moved[f][0];
                neighbours[f][i] = moved[f][1];
            }
        });
    }
}

/// @param threads As in `execution`.
inline void write_faces(delaunay_triangulation made, const face_choice& kept, unsigned threads,
                        tin_parts& out) {
    std::tie(out.faces, out.neighbours) = std::move(made.mesh).take_faces();
    const face_order order = order_faces(out.faces, kept, threads);
    index_blocks{out.faces.size()}.for_each(threads, [&](index_block own) {
        for (std::size_t f = own.first; f < own.end; ++f) {
            if (face& v = out.faces[f]; order.position[f] != no_face) {
                v = {made.point_of[v[0]], made.point_of[v[1]], made.point_of[v[2]]};
            }
        }
    });
    made.point_of = std::vector<std::uint32_t>();
    move_faces(order, threads, out);
    for (std::vector<face>* column : {&out.faces, &out.neighbours}) {
        column->resize(order.count);
        if (order.count < column->capacity() / 4 * 3) {
            column->shrink_to_fit();
        }
    }
}

}  // namespace earthwork::detail
