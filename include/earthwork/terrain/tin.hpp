#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/core/detail/numeric/sum.hpp>
#include <earthwork/core/error.hpp>

#include <array>
#include <cstdint>
#include <memory>
#include <mutex>
#include <span>
#include <utility>
#include <vector>

namespace earthwork {

/// Three indices: a triangle's vertices anticlockwise, or its neighbours.
using face = std::array<std::uint32_t, 3>;

/// The neighbour across an edge of the rim.
inline constexpr std::uint32_t no_face = 0xffffffff;

namespace detail {

/// A triangulation that its maker vouches for: faces anticlockwise, of some area, not overlapping.
struct tin_parts {
    std::vector<point3> vertices{};
    std::vector<face> faces{};
    std::vector<face> neighbours{};
    std::vector<warning> warnings{};
};

class face_tree;

}  // namespace detail

/// A surface of triangles, from `triangulate` or `make_tin`. It never changes, so copies share
/// their memory and threads may read one at once.
class tin {
public:
    explicit tin(detail::tin_parts parts) : state_(std::make_shared<state>()) {
        state_->parts = std::move(parts);
    }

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

    struct state {
        detail::tin_parts parts;
        std::once_flag measuring;
        box bounds;
        double area = 0;
        std::once_flag indexing;
        std::shared_ptr<const detail::face_tree> index;
    };

    /// The rim alone gives both the bounds and the area.
    [[nodiscard]] const state& measured() const {
        std::call_once(state_->measuring, [this] {
            detail::compensated_sum twice;
            box all;
            const point2 origin = faces().empty() ? point2{} : to_point2(vertices()[faces()[0][0]]);
            for (std::size_t f = 0; f < faces().size(); ++f) {
                for (std::size_t i = 0; i < 3; ++i) {
                    if (neighbours()[f][i] == no_face) {
                        const point2 from = to_point2(vertices()[faces()[f][i]]);
                        const point2 to = to_point2(vertices()[faces()[f][(i + 1) % 3]]);
                        twice += detail::cross(from - origin, to - from);
                        all.extend(from);
                    }
                }
            }
            state_->bounds = all;
            state_->area = twice.value() / 2;
        });
        return *state_;
    }

    std::shared_ptr<state> state_;
};

namespace detail {

struct tin_access {
    [[nodiscard]] static box face_bounds(const tin& mesh, std::size_t f) {
        box bounds;
        for (const std::uint32_t vertex : mesh.faces()[f]) {
            bounds.extend(to_point2(mesh.vertices()[vertex]));
        }
        return bounds;
    }
};

}  // namespace detail
}  // namespace earthwork
