#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/core/error.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/detail/triangulation/tin_state.hpp>

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace earthwork {

/// Three indices: a triangle's vertices anticlockwise, or its neighbours.
using face = std::array<std::uint32_t, 3>;

/// The neighbour across an edge of the rim.
inline constexpr std::uint32_t no_face = 0xffffffff;

/// A surface of triangles, from `triangulate` or `make_tin`. It never changes, so copies share
/// their memory and threads may read one at once.
class tin {
public:
    EARTHWORK_INLINE explicit tin(detail::tin_parts parts);

    /// The caller's points in their order, then any that were added. Some may be in no face.
    [[nodiscard]] std::span<const point3> vertices() const { return state_->parts.vertices; }

    [[nodiscard]] std::span<const face> faces() const { return state_->parts.faces; }

    /// `neighbours()[f][i]` is the face across the edge from corner i to corner i + 1 of face f.
    [[nodiscard]] std::span<const face> neighbours() const { return state_->parts.neighbours; }

    /// What was doubtful in the input, such as duplicates whose heights disagree.
    [[nodiscard]] const std::vector<warning>& warnings() const { return state_->parts.warnings; }

    /// Of the faces.
    [[nodiscard]] box bounds() const { return measured().bounds; }

    /// In plan.
    [[nodiscard]] double area() const { return measured().area; }

private:
    friend detail::face_tree;
    friend detail::tin_access;

    /// The rim alone gives both the bounds and the area.
    [[nodiscard]] EARTHWORK_INLINE const detail::tin_state& measured() const;

    std::shared_ptr<detail::tin_state> state_;
};

}  // namespace earthwork

#include <earthwork/terrain/impl/tin.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/tin.ipp>
#endif
