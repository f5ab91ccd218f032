#pragma once

// Point location by a visibility walk, with the TIN's bounding-volume hierarchy to fall back on.
// The walk steps in floating point, but a face is returned only once an exact test puts the place
// in it.

#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/terrain/detail/index/face_tree.hpp>
#include <earthwork/terrain/detail/sampling/triangle_height.hpp>
#include <earthwork/terrain/tin.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <utility>

namespace earthwork::detail {

/// Finds the face under a place, exactly. It walks from the last face found, so places near each
/// other are cheap, and asks the TIN's index when the walk is long or meets the rim. Each block of
/// work makes its own. The TIN must outlive it.
class tin_locator {
public:
    explicit tin_locator(const tin& mesh)
        : mesh_(&mesh),
          vertices_(mesh.vertices()),
          faces_(mesh.faces()),
          neighbours_(mesh.neighbours()) {}

    /// A face that holds the finite place, edges included, or `no_face`.
    [[nodiscard]] EARTHWORK_HOT std::uint32_t locate(point2 place) {
        const int longest = longest_walk();
        std::uint32_t here = start_;
        for (int step = 0; step < longest && here != no_face; ++step) {
            if (const std::uint32_t run = here / run_size;
                in_order_ && std::exchange(fetched_[run % fetched_.size()], run) != run) {
                fetch(run);
            }
            const point3& a = vertices_[faces_[here][0]];
            const point3& b = vertices_[faces_[here][1]];
            const point3& c = vertices_[faces_[here][2]];
            const face beside = neighbours_[here];
            const corner_weights weights(a, b, c, place);
            // A step that rounding misleads costs only time, since the index has the last word.
            if (weights.least >= 0 && is_in_triangle(a, b, c, place)) {
                searches_ = 0;
                return start_ = here;
            }
            const auto opposite_a = static_cast<std::size_t>(weights.of_a <= weights.least);
            const auto opposite_b = static_cast<std::size_t>(weights.of_b <= weights.least);
            here = beside[opposite_a + 2 * (opposite_b & ~opposite_a)];
        }
        return search({place.x, place.y});
    }

private:
    static constexpr std::uint32_t run_size = 64;

    /// Among slivers only a short walk pays, and none while the places keep leaping about.
    [[nodiscard]] int longest_walk() const {
        if (in_order_) {
            return 24;
        }
        return searches_ < 4 || searches_ % 16 == 0 ? 6 : 0;
    }

    /// Faces lie in memory beside their neighbours, but vertices anywhere. Asked for together,
    /// those of a run of faces arrive in little more time than one would.
    EARTHWORK_HOT void fetch(std::size_t run) const {
        const std::size_t end = (std::min)(faces_.size(), (run + 1) * run_size);
        for (std::size_t f = run * run_size; f < end; ++f) {
            prefetch(&neighbours_[f]);
            prefetch(&vertices_[faces_[f][0]].y);
            prefetch(&vertices_[faces_[f][1]].y);
            prefetch(&vertices_[faces_[f][2]].y);
        }
    }

    [[nodiscard]] EARTHWORK_OUT_OF_LINE std::uint32_t search(point2 place) {
        const face_tree& index = face_tree::of(*mesh_);
        const std::uint32_t found = index.find(place);
        ++searches_;
        in_order_ = index.suits_walks();
        if (found != no_face) {
            start_ = found;
        }
        return found;
    }

    const tin* mesh_;
    std::span<const point3> vertices_;
    std::span<const face> faces_;
    std::span<const face> neighbours_;
    std::uint32_t start_ = no_face;  ///< Of the next walk.
    bool in_order_ = false;
    unsigned searches_ = 0;                    ///< Since the last walk that arrived.
    std::array<std::uint32_t, 64> fetched_{};  ///< The latest runs.
};

}  // namespace earthwork::detail
