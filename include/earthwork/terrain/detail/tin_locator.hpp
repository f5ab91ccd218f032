#pragma once

#include <earthwork/core/detail/predicates.hpp>
#include <earthwork/terrain/tin.hpp>

#include <cstdint>
#include <span>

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
    [[nodiscard]] std::uint32_t locate(point2 place) {
        std::uint32_t here = last_;
        std::uint32_t behind = no_face;
        for (int step = 0; step < longest_walk && here != no_face; ++step) {
            const std::size_t edge = edge_facing(here, place, behind);
            if (edge == 3) {
                return last_ = here;
            }
            behind = here;
            here = neighbours_[here][edge];
        }
        return search(place);
    }

private:
    static constexpr int longest_walk = 48;

    /// An edge that has the place on its outer side, or 3. The one towards `behind` cannot have.
    [[nodiscard]] std::size_t edge_facing(std::uint32_t f, point2 place,
                                          std::uint32_t behind) const {
        for (std::size_t i = 0; i < 3; ++i) {
            if ((behind == no_face || neighbours_[f][i] != behind) &&
                orientation(to_point2(vertices_[faces_[f][i]]),
                            to_point2(vertices_[faces_[f][i == 2 ? 0 : i + 1]]), place) < 0) {
                return i;
            }
        }
        return 3;
    }

    [[nodiscard]] std::uint32_t search(point2 place) {
        std::uint32_t found = no_face;
        tin_access::index(*mesh_).search(
            [&](const box& node) { return found == no_face && node.contains(place); },
            [&](std::uint32_t f) {
                if (found == no_face && edge_facing(f, place, no_face) == 3) {
                    last_ = found = f;
                }
            });
        return found;
    }

    const tin* mesh_;
    std::span<const point3> vertices_;
    std::span<const face> faces_;
    std::span<const face> neighbours_;
    std::uint32_t last_ = no_face;
};

}  // namespace earthwork::detail
