#pragma once

// Inserts a round of vertices into one Delaunay mesh on several threads, without locks, by domain
// decomposition. A block is a run of vertex numbers, so a stretch of the Hilbert curve, and it owns
// the faces whose three corners are all its own. The other faces, ghosts among them, form seams.
// Each block inserts the vertices that fall in its faces as into a constrained triangulation whose
// fixed edges are the seams' sides. Lawson's flips then make those sides Delaunay, and the vertices
// that fell in a seam are left to the caller.
//
// Invariant: while blocks run, no corner of a seam changes, and a block crosses only edges with an
// end of its own. The faces at such an edge are its own or seams, and no other block writes their
// twins there. So no block sees another's work, and the mesh is the same in any order of blocks.

#include <earthwork/core/detail/runtime/index_blocks.hpp>
#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/terrain/detail/triangulation/delaunay_mesh.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] inline bool lies_in(const face& corners, index_block vertices) {
    return vertices.contains(corners[0]) && vertices.contains(corners[1]) &&
           vertices.contains(corners[2]);
}

/// One block's share of a round. The mesh and the vertices must outlive it.
class insertion_block {
public:
    /// To be made before any block runs, for it looks at faces that others may own.
    /// @param vertices To be inserted: ascending, and all within `own`.
    insertion_block(delaunay_mesh& mesh, index_block own, std::span<const std::uint32_t> vertices)
        : mesh_(&mesh), own_(own), vertices_(vertices) {
        for (std::size_t leg = 0; leg < blocks_of(vertices.size(), leg_length); ++leg) {
            starts_.push_back(start_of(vertices_in(leg)));
        }
    }

    /// Inserts what it can, and returns the rest in their order.
    [[nodiscard]] std::vector<std::uint32_t> insert() {
        std::vector<std::uint32_t> rest;
        for (std::size_t leg = 0; leg < starts_.size(); ++leg) {
            std::span<const std::uint32_t> untried = vertices_in(leg);
            if (starts_[leg]) {
                untried = insert_leg(untried, *starts_[leg], rest);
            }
            rest.insert(rest.end(), untried.begin(), untried.end());
        }
        return rest;
    }

    /// The sides of seams that the insertions have left illegal.
    [[nodiscard]] std::vector<half_edge> take_illegal_sides() { return std::move(illegal_); }

    /// Asked by the mesh of each illegal edge that it would flip.
    [[nodiscard]] bool is_fixed(half_edge e) {
        if (owns_beyond(e)) {
            return false;
        }
        illegal_.push_back(mesh_->twin(e));  // The seam's side keeps its number, and ours may not.
        return true;
    }
    static void changed(half_edge /*side*/) {}

private:
    /// A gap in the survey can part a block's faces, so its walk starts afresh after so many
    /// vertices.
    static constexpr std::size_t leg_length = 512;

    /// After so many walks that another block's faces have stopped, a leg is taken to be cut off.
    static constexpr int most_failed_walks = 32;

    [[nodiscard]] std::span<const std::uint32_t> vertices_in(std::size_t leg) const {
        const std::span<const std::uint32_t> onward = vertices_.subspan(leg * leg_length);
        return onward.first((std::min)(leg_length, onward.size()));
    }

    [[nodiscard]] bool owns(std::uint32_t f) const { return lies_in(mesh_->corners(f), own_); }

    /// Whether it owns the face across a side of one of its own.
    [[nodiscard]] bool owns_beyond(half_edge e) const {
        return own_.contains(mesh_->apex(mesh_->twin(e)));
    }

    [[nodiscard]] std::optional<half_edge> start_of(std::span<const std::uint32_t> leg) const {
        for (std::uint32_t f = 2 * leg.front(); f < 2 * leg.back(); ++f) {
            if (owns(f)) {
                return 4 * f;
            }
        }
        return std::nullopt;
    }

    /// Adds to `rest` the vertices that it cannot insert, and returns those that it has not tried.
    std::span<const std::uint32_t> insert_leg(std::span<const std::uint32_t> leg, half_edge last,
                                              std::vector<std::uint32_t>& rest) {
        using spot = delaunay_mesh::spot;
        const auto may_cross = [mesh = mesh_, own = own_](half_edge e) {
            return own.contains(mesh->from(e)) || own.contains(mesh->to(e));
        };
        for (int failed = 0; !leg.empty() && failed < most_failed_walks; leg = leg.subspan(1)) {
            const std::uint32_t vertex = leg.front();
            const spot found = mesh_->locate(mesh_->place(vertex), last, may_cross);
            if (found.is == spot::out_of_reach) {
                ++failed;
                rest.push_back(vertex);
            } else if (found.is == spot::at_vertex || !owns(face_of(found.side)) ||
                       (found.is == spot::on_side && !owns_beyond(found.side))) {
                last = found.side;
                rest.push_back(vertex);
            } else {
                last = mesh_->insert(vertex, found, *this, pending_);
            }
        }
        return leg;
    }

    delaunay_mesh* mesh_;
    index_block own_;
    std::span<const std::uint32_t> vertices_;
    std::vector<std::optional<half_edge>>
        starts_;  ///< For each leg, a side of an own face near it.
    std::vector<half_edge> illegal_;
    std::vector<half_edge> pending_;
};

/// The vertices that each of `count` blocks owns, so that they share the ascending `round` evenly.
[[nodiscard]] inline std::vector<index_block> split_round(const delaunay_mesh& mesh,
                                                          std::span<const std::uint32_t> round,
                                                          std::size_t count) {
    std::vector<index_block> blocks{{0, mesh.vertex_count()}};
    for (std::size_t i = 1; i < count; ++i) {
        blocks.back().end = round[round.size() / count * i];
        blocks.push_back({blocks.back().end, mesh.vertex_count()});
    }
    return blocks;
}

/// The share of the faces that would be seams, judged by those that some inserted vertices brought.
[[nodiscard]] inline double seam_share(const delaunay_mesh& mesh,
                                       std::span<const std::uint32_t> inserted,
                                       std::span<const index_block> blocks) {
    constexpr std::size_t samples = 1024;
    std::size_t seams = 0;
    for (std::size_t i = 0; i < samples; ++i) {
        const std::uint32_t f =
            2 * inserted[static_cast<std::size_t>(std::uint64_t{i} * inserted.size() / samples)] +
            1;
        const auto block =
            std::ranges::upper_bound(blocks, mesh.corners(f)[0], {}, &index_block::end);
        if (mesh.is_used(f) && (block == blocks.end() || !lies_in(mesh.corners(f), *block))) {
            ++seams;
        }
    }
    return static_cast<double>(seams) / samples;
}

/// The blocks for a round, or none if it is better inserted whole. They depend on the points alone.
/// More blocks feed more threads, but make more seams. Points along a few lines make long faces,
/// of which most are seams however few the blocks.
[[nodiscard]] inline std::vector<index_block> plan_blocks(const delaunay_mesh& mesh,
                                                          std::span<const std::uint32_t> inserted,
                                                          std::span<const std::uint32_t> round) {
    constexpr std::size_t fewest_inserted = 4096;  // With fewer, threads cost what they save.
    constexpr double most_seams = 0.15;
    if (inserted.size() < fewest_inserted) {
        return {};
    }
    // Among evenly spread points, this many leave a few faces in a hundred as seams.
    const std::size_t most =
        std::bit_floor(static_cast<std::size_t>(std::sqrt(inserted.size())) / 16);
    for (std::size_t count = most; count > 1; count /= 2) {
        if (auto blocks = split_round(mesh, round, count);
            seam_share(mesh, inserted, blocks) <= most_seams) {
            return blocks;
        }
    }
    return {};
}

/// Inserts most of the ascending `round` into a Delaunay mesh, which is then Delaunay again.
/// Returns the rest in their order: those in seams, beyond the hull, or at another's place.
/// @throws cancelled
[[nodiscard]] inline std::vector<std::uint32_t> insert_in_blocks(
    delaunay_mesh& mesh, std::span<const std::uint32_t> round, std::span<const index_block> plan,
    const execution& run) {
    std::vector<insertion_block> blocks;
    for (const index_block own : plan) {
        blocks.emplace_back(mesh, own,
                            std::span(std::ranges::lower_bound(round, own.first),
                                      std::ranges::lower_bound(round, own.end)));
    }
    const auto outcomes = map_blocks(blocks.size(), run, {}, [&](std::size_t i) {
        // Side by side in memory, blocks would share the cache lines that they write most.
        insertion_block block = std::move(blocks[i]);
        std::vector<std::uint32_t> left = block.insert();
        return std::pair(std::move(left), block.take_illegal_sides());
    });
    std::vector<std::uint32_t> rest;
    std::vector<half_edge> doubtful;
    for (const auto& [left, illegal] : outcomes) {
        rest.insert(rest.end(), left.begin(), left.end());
        doubtful.insert(doubtful.end(), illegal.begin(), illegal.end());
    }
    mesh.restore(std::move(doubtful));
    return rest;
}

}  // namespace earthwork::detail
