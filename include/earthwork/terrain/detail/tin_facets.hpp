#pragma once

#include <earthwork/core/detail/parallel.hpp>
#include <earthwork/terrain/detail/facet.hpp>
#include <earthwork/terrain/detail/tin_locator.hpp>
#include <earthwork/terrain/detail/triangle_overlap.hpp>
#include <earthwork/terrain/tin.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace earthwork::detail {

/// The triangles of a TIN. See `facets` for the operations.
class tin_facets {
public:
    tin_facets(const tin& mesh, point2 origin)
        : mesh_(&mesh),
          vertices_(mesh.vertices()),
          faces_(mesh.faces()),
          neighbours_(mesh.neighbours()),
          origin_(origin),
          locator_(mesh) {
        const box bounds = mesh.bounds();
        slack_ = 1e-14 * (std::abs(origin.x) + std::abs(origin.y) + std::abs(bounds.low.x) +
                          std::abs(bounds.low.y) + bounds.size().x + bounds.size().y);
    }

    [[nodiscard]] std::size_t block_count() const { return blocks_of(faces_.size(), block_size); }

    void for_each(std::size_t block, const box& /*window*/, piece_visitor visit) const {
        const std::size_t last = (std::min)(faces_.size(), (block + 1) * block_size);
        piece whole;
        for (std::size_t f = block * block_size; f < last; ++f) {
            fetch_ahead(f + 16);
            assign(whole, triangle_of(f));
            visit(whole);
        }
    }

    void split(const piece& whole, part_visitor visit) {
        piece wedge;
        for (std::size_t i = 2; i < whole.size(); ++i) {
            wedge.clear();
            wedge.add(whole[0]);
            wedge.add(whole[i - 1]);
            wedge.add(whole[i]);
            if (!spread(wedge, visit)) {
                search(wedge, visit);
            }
        }
    }

private:
    static constexpr std::size_t block_size = 8192;
    static constexpr std::size_t widest_spread = 48;

    [[nodiscard]] triangle triangle_of(std::size_t f) const {
        const auto local = [&](std::size_t i) {
            const point3& p = vertices_[faces_[f][i]];
            return point3{p.x - origin_.x, p.y - origin_.y, p.z};
        };
        return {local(0), local(1), local(2)};
    }

    /// Faces lie in order of place, but vertices in the caller's order, all over memory.
#if defined(__GNUC__)
    [[gnu::always_inline]]  // Or GCC drops the call as one without effect.
#endif
    void
    fetch_ahead([[maybe_unused]] std::size_t f) const {
#if defined(__GNUC__)
        const face& later = faces_[(std::min)(f, faces_.size() - 1)];
        __builtin_prefetch(&vertices_[later[0]].y);
        __builtin_prefetch(&vertices_[later[1]].y);
        __builtin_prefetch(&vertices_[later[2]].y);
#endif
    }

    /// Starts at the face under a triangle's middle, and crosses each edge that passes through the
    /// triangle. False if it met the rim, a near touch or too many faces, and so may have missed
    /// some. The first `done_` of `met_` have then been visited.
    bool spread(const piece& wedge, part_visitor visit) {
        const triangle_overlap overlap(wedge, slack_);
        const point2 middle = (1.0 / 3) * (wedge[0].place() + wedge[1].place() + wedge[2].place());
        met_[0] = locator_.locate(origin_ + middle);
        piece part;
        std::size_t count = 1;
        for (done_ = 0; done_ < count; ++done_) {
            const std::uint32_t f = met_[done_];
            if (f == no_face || count + 3 > widest_spread) {
                return false;
            }
            fetch_ahead(f + 24);
            const triangle t = triangle_of(f);
            const unsigned sides = overlap.with(t, part);
            if (part.empty()) {
                return false;
            }
            visit(part, facet::through(t));
            for (unsigned open = sides; open != 0; open &= open - 1) {
                const std::uint32_t next =
                    neighbours_[f][static_cast<std::size_t>(std::countr_zero(open))];
                if (!is_met(next, count)) {
                    met_[count++] = next;
                }
            }
        }
        return true;
    }

    /// Visits, through the index, the faces that `spread` did not.
    void search(const piece& wedge, part_visitor visit) const {
        const box bounds = wedge.bounds();
        const auto wanted = [&](const box& world) {
            const box b{world.low - origin_, world.high - origin_};
            const auto reaches = [&](const corner& from, const corner& to) {
                const point2 along = to.place() - from.place();
                const point2 leftmost{along.y < 0 ? b.high.x : b.low.x,
                                      along.x > 0 ? b.high.y : b.low.y};
                return cross(along, leftmost - from.place()) >= 0;
            };
            return bounds.meets(b) && reaches(wedge[0], wedge[1]) && reaches(wedge[1], wedge[2]) &&
                   reaches(wedge[2], wedge[0]);
        };
        tin_access::index(*mesh_).search(wanted, [&](std::uint32_t f) {
            if (!wanted(tin_access::face_bounds(*mesh_, f)) || is_met(f, done_)) {
                return;
            }
            const triangle t = triangle_of(f);
            piece a;
            piece b;
            clip(wedge, left_of(to_point2(t[0]), to_point2(t[1])), a);
            clip(a, left_of(to_point2(t[1]), to_point2(t[2])), b);
            clip(b, left_of(to_point2(t[2]), to_point2(t[0])), a);
            if (!a.empty()) {
                visit(a, facet::through(t));
            }
        });
    }

    [[nodiscard]] bool is_met(std::uint32_t f, std::size_t count) const {
        const auto met = std::span(met_).first(count);
        return std::ranges::find(met, f) != met.end();
    }

    const tin* mesh_;
    std::span<const point3> vertices_;
    std::span<const face> faces_;
    std::span<const face> neighbours_;
    point2 origin_;
    double slack_;  ///< More than rounding can move a place.
    tin_locator locator_;
    std::array<std::uint32_t, widest_spread> met_{};
    std::size_t done_ = 0;
};

}  // namespace earthwork::detail
