#pragma once

#include <earthwork/terrain/tin.hpp>

namespace earthwork::detail {

struct tin_access {
    [[nodiscard]] static std::span<const point_clash> clashes(const tin& mesh) {
        return mesh.state_->parts.clashes;
    }

    [[nodiscard]] static box face_bounds(const tin& mesh, std::size_t f) {
        box bounds;
        for (const std::uint32_t vertex : mesh.faces()[f]) {
            bounds.extend(to_point2(mesh.vertices()[vertex]));
        }
        return bounds;
    }
};

}  // namespace earthwork::detail
