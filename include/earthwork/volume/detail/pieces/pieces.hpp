#pragma once

// The map overlay of two surfaces and a region. Each facet of the finer surface is clipped by the
// region and by the other's facets (Sutherland and Hodgman, 1974). Every piece is convex and
// anticlockwise, both surfaces are flat on it, and the pieces cover the site once.

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/terrain/detail/overlay/facets.hpp>
#include <earthwork/terrain/detail/polygon/region_clipper.hpp>
#include <earthwork/volume/volumes.hpp>

#include <cmath>
#include <limits>
#include <optional>
#include <utility>

namespace earthwork::detail {

/// The overlay of ground, design and boundary, as a stream of pieces in fixed blocks.
class pieces {
public:
    /// @throws invalid_input if nothing bounds the site.
    pieces(surface ground, surface design, std::optional<region> boundary)
        : ground_(std::move(ground)), design_(std::move(design)), boundary_(std::move(boundary)) {
        if (!boundary_ && ground_.as_plane() != nullptr && design_.as_plane() != nullptr) {
            throw invalid_input("two levels or planes have no edge: give a boundary");
        }
        constexpr double far_off = std::numeric_limits<double>::infinity();
        bounds_ = {{-far_off, -far_off}, {far_off, far_off}};
        for (const std::optional<box>& limit :
             {ground_.bounds(), design_.bounds(),
              boundary_ ? std::optional(boundary_->bounds()) : std::nullopt}) {
            if (limit) {
                bounds_ = {{(std::max)(bounds_.low.x, limit->low.x),
                            (std::max)(bounds_.low.y, limit->low.y)},
                           {(std::min)(bounds_.high.x, limit->high.x),
                            (std::min)(bounds_.high.y, limit->high.y)}};
            }
        }
        if (!bounds_.empty()) {
            origin_ = {std::round(bounds_.centre().x), std::round(bounds_.centre().y)};
        }
    }

    [[nodiscard]] const surface& ground() const { return ground_; }
    [[nodiscard]] const surface& design() const { return design_; }
    [[nodiscard]] const std::optional<region>& boundary() const { return boundary_; }

    /// Add this to a corner's place to get the caller's coordinates.
    [[nodiscard]] point2 origin() const { return origin_; }

    /// Holds every piece, in the caller's coordinates. Empty if the inputs lie apart.
    [[nodiscard]] box bounds() const { return bounds_; }

    /// What was asked for and is not among `covered`. Asked for is the boundary; without one, the
    /// design's extent; and if that has none, the ground's.
    [[nodiscard]] double missing_area(double covered) const {
        const surface& extent = design_.as_plane() == nullptr ? design_ : ground_;
        const double asked = boundary_                    ? boundary_->area()
                             : extent.as_tin() != nullptr ? extent.as_tin()->area()
                                                          : extent.as_grid()->layout().area();
        return area_lacking(asked, covered);
    }

    [[nodiscard]] std::size_t block_count() const {
        return bounds_.empty() ? 0 : facets(leader(), origin_).block_count();
    }

    /// What `work(block)` gives for each block, in order.
    template <class Work>
    [[nodiscard]] auto map(const execution& run, std::string_view stage, const Work& work) const {
        if (const tin* mesh = follower().as_tin(); mesh != nullptr && !bounds_.empty()) {
            // On threads, where the first block would build it alone.
            static_cast<void>(face_tree::of(*mesh, run.threads));
        }
        return map_blocks(block_count(), run, stage, work);
    }

    /// Visits the pieces of one block, always in the same order.
    void for_each(std::size_t block, piece_visitor visit) const {
        double corner::*const other = &follower() == &ground_ ? &corner::ground : &corner::design;
        facets under(follower(), origin_);

        const auto set_heights = [&](piece& part, const facet& flat) {
            for (corner& c : part) {
                c.*other = flat.height(c.place());
            }
            visit(part);
        };
        const plane* const flat = follower().as_plane();
        const facet everywhere = flat != nullptr ? facet::of(*flat, origin_) : facet{};
        const auto overlay = [&](piece& whole) {
            if (flat != nullptr) {
                set_heights(whole, everywhere);
            } else {
                under.split(whole, set_heights);
            }
        };

        const facets over(leader(), origin_);
        const box window{bounds_.low - origin_, bounds_.high - origin_};
        if (boundary_) {
            region_clipper clipper(*boundary_, origin_);
            over.for_each(block, window, [&](piece& whole) { clipper.split(whole, overlay); });
        } else {
            over.for_each(block, window, overlay);
        }
    }

    /// Runs `add(sum, piece)` over each block's pieces on threads, and adds up the blocks' sums in
    /// order with `+=`. Each sum starts as a copy of `zero`.
    template <class Sum, class Add>
    [[nodiscard]] Sum sum(const Sum& zero, const execution& run, std::string_view stage,
                          const Add& add) const {
        const auto sum_block = [&](std::size_t block) {
            Sum part_sum = zero;
            for_each(block, [&](piece& part) { add(part_sum, part); });
            return part_sum;
        };
        Sum total = zero;
        for (const Sum& part_sum : map(run, stage, sum_block)) {
            total += part_sum;
        }
        return total;
    }

private:
    [[nodiscard]] static std::size_t facet_count(const surface& shape) {
        if (const grid_view* nodes = shape.as_grid()) {
            return 2 * nodes->layout().columns * nodes->layout().rows;
        }
        return shape.as_tin() != nullptr ? shape.as_tin()->faces().size() : 0;
    }

    /// The finer surface is walked, and the coarser one searched.
    [[nodiscard]] const surface& leader() const {
        return facet_count(design_) > facet_count(ground_) ? design_ : ground_;
    }

    [[nodiscard]] const surface& follower() const {
        return &leader() == &design_ ? ground_ : design_;
    }

    surface ground_;
    surface design_;
    std::optional<region> boundary_;
    box bounds_;
    point2 origin_;
};

}  // namespace earthwork::detail
