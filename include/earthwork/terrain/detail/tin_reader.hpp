#pragma once

#include <earthwork/core/detail/require.hpp>
#include <earthwork/terrain/detail/face_tree.hpp>
#include <earthwork/terrain/detail/triangle_height.hpp>

#include <memory>

namespace earthwork::detail {

/// Reads a TIN at many places. Each block of work takes a copy, which shares the tree. The TIN must
/// outlive it.
class tin_reader {
public:
    explicit tin_reader(const tin& mesh)
        : vertices_(mesh.vertices()),
          faces_(mesh.faces()),
          neighbours_(mesh.neighbours()),
          tree_(std::make_shared<const face_tree>(mesh)),
          longest_walk_(tree_->has_slivers() ? 0 : 24) {}

    /// At a finite place; NaN where there is no ground. It walks from the last face while rounding
    /// cannot mislead it, and the areas that steer the walk are the weights of the heights.
    [[nodiscard]] double operator()(point2 place) {
        std::uint32_t here = last_;
        for (int step = 0; step < longest_walk_ && here != no_face; ++step) {
            if (const std::uint32_t run = here / run_size;
                std::exchange(fetched_[run % fetched_.size()], run) != run) {
                fetch(run);
            }
            const point3& a = vertices_[faces_[here][0]];
            const point3& b = vertices_[faces_[here][1]];
            const point3& c = vertices_[faces_[here][2]];
            const point2 p = to_point2(a) - place;
            const point2 q = to_point2(b) - place;
            const point2 r = to_point2(c) - place;
            const double of_a = cross(q, r);
            const double of_b = cross(r, p);
            const double of_c = cross(p, q);
            const double least = (std::min)({of_a, of_b, of_c});
            const double doubt = 1e-15 * (dot(p, p) + dot(q, q) + dot(r, r)) + 1e-300;
            if (!(least < -doubt)) {
                if (least > doubt) {
                    last_ = here;
                    return weighted_height(a, b, c, {of_a, of_b, of_c});
                }
                if (is_in_triangle(a, b, c, place)) {
                    last_ = here;
                    return height_in(a, b, c, place);
                }
            }
            const auto opposite_a = static_cast<std::size_t>(least == of_a);
            const auto opposite_b = static_cast<std::size_t>(least == of_b) & ~opposite_a;
            here = neighbours_[here][opposite_a + 2 * opposite_b];
        }
        return search(place);
    }

private:
    static constexpr std::uint32_t run_size = 64;

    /// Faces lie in memory beside their neighbours, but vertices anywhere. Asked for together,
    /// those of a run of faces arrive in little more time than one would.
    EARTHWORK_HOT void fetch([[maybe_unused]] std::size_t run) const {
#ifdef __GNUC__
        const std::size_t end = (std::min)(faces_.size(), (run + 1) * run_size);
        for (std::size_t f = run * run_size; f < end; ++f) {
            for (const std::uint32_t vertex : faces_[f]) {
                __builtin_prefetch(&vertices_[vertex].y);
            }
        }
#endif
    }

    [[nodiscard]] double search(point2 place) {
        const std::uint32_t found = tree_->find(place);
        if (found == no_face) {
            return no_height;
        }
        last_ = found;
        const face& f = faces_[found];
        return height_in(vertices_[f[0]], vertices_[f[1]], vertices_[f[2]], place);
    }

    std::span<const point3> vertices_;
    std::span<const face> faces_;
    std::span<const face> neighbours_;
    std::shared_ptr<const face_tree> tree_;
    int longest_walk_;
    std::uint32_t last_ = no_face;
    std::array<std::uint32_t, 64> fetched_{};  ///< The latest runs.
};

}  // namespace earthwork::detail
