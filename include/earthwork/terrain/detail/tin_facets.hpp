#pragma once

#include <earthwork/core/detail/parallel.hpp>
#include <earthwork/terrain/detail/facet.hpp>
#include <earthwork/terrain/tin.hpp>

namespace earthwork::detail {

/// The triangles of a TIN. See `facets` for the operations.
class tin_facets {
public:
    tin_facets(const tin& mesh, point2 origin)
        : mesh_(&mesh), vertices_(mesh.vertices()), faces_(mesh.faces()), origin_(origin) {}

    [[nodiscard]] std::size_t block_count() const { return blocks_of(faces_.size(), block_size); }

    void for_each(std::size_t block, const box& /*window*/, piece_visitor visit) const {
        const std::size_t last = (std::min)(faces_.size(), (block + 1) * block_size);
        piece whole;
        for (std::size_t f = block * block_size; f < last; ++f) {
            assign(whole, triangle_of(f));
            visit(whole);
        }
    }

    void split(const piece& whole, part_visitor visit) {
        const box bounds = whole.bounds();
        const auto wanted = [&](const box& b) {
            return bounds.meets({b.low - origin_, b.high - origin_});
        };
        tin_access::index(*mesh_).search(wanted, [&](std::size_t f) {
            if (!wanted(tin_access::face_bounds(*mesh_, f))) {
                return;
            }
            const triangle t = triangle_of(f);
            piece a;
            piece b;
            clip(whole, left_of(to_point2(t[0]), to_point2(t[1])), a);
            clip(a, left_of(to_point2(t[1]), to_point2(t[2])), b);
            clip(b, left_of(to_point2(t[2]), to_point2(t[0])), a);
            if (!a.empty()) {
                visit(a, facet::through(t));
            }
        });
    }

private:
    static constexpr std::size_t block_size = 8192;

    [[nodiscard]] triangle triangle_of(std::size_t f) const {
        const auto local = [&](std::size_t i) {
            const point3& p = vertices_[faces_[f][i]];
            return point3{p.x - origin_.x, p.y - origin_.y, p.z};
        };
        return {local(0), local(1), local(2)};
    }

    const tin* mesh_;
    std::span<const point3> vertices_;
    std::span<const face> faces_;
    point2 origin_;
};

}  // namespace earthwork::detail
