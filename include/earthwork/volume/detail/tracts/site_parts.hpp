#pragma once

#include <earthwork/core/detail/simd/vector_path.hpp>
#include <earthwork/volume/detail/tracts/tiling.hpp>
#include <earthwork/volume/detail/tracts/tract_visitors.hpp>

#include <optional>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A site as a stream of tracts and pieces, in fixed blocks. Any sum over it equals that over its
/// plain `pieces`, but for rounding, so long as the rules name all that the sum tells apart.
class site_parts {
public:
    /// @param site It must outlive this.
    site_parts(const pieces& site, tract_rules rules, const execution& run,
               vector_path path = widest_path())
        : site_(&site),
          rules_(std::move(rules)),
          regions_(rules_.regions),
          tiles_(tiling_of(site, rules_, run.threads)),
          run_(&run),
          path_(path) {
        if (site.boundary()) {
            regions_.push_back(*site.boundary());
        }
    }

    /// False if it is all plain pieces.
    [[nodiscard]] bool has_tracts() const { return tiles_.has_value(); }

    /// Whether the tiles are laid on the ground's cells. Only if it has tracts.
    [[nodiscard]] bool ground_leads() const { return tiles_->leader == the_ground; }

    [[nodiscard]] const pieces& site() const { return *site_; }
    [[nodiscard]] vector_path path() const { return path_; }

    /// What `work(block)` gives for each block, in order.
    template <class Work>
    [[nodiscard]] auto map(std::string_view stage, const Work& work) const {
        return tiles_ ? map_blocks(blocks_of(tiles_->tile_count(), tiling::tiles_a_block), *run_,
                                   stage, work)
                      : site_->map(*run_, stage, work);
    }

    /// Runs `add(sum, block)` for each block on threads, and adds up the sums in order with `+=`.
    /// Each starts as a copy of `zero`.
    template <class Sum, class Add>
    [[nodiscard]] Sum sum(const Sum& zero, std::string_view stage, const Add& add) const {
        const auto sum_block = [&](std::size_t block) {
            Sum own = zero;
            add(own, block);
            return own;
        };
        Sum total = zero;
        for (const Sum& own : map(stage, sum_block)) {
            total += own;
        }
        return total;
    }

    /// Calls `visit(part)` with each piece and each tract of a block, always in the same order.
    template <class Visit>
    void for_each(std::size_t block, const Visit& visit) const {
        visit_block(block, {visit, visit});
    }

    EARTHWORK_INLINE void visit_block(std::size_t block, tract_visitors visit) const;

    /// The same for all that lies in a convex polygon, on this thread. The site must have tracts,
    /// and no boundary or regions.
    template <class Visit>
    void for_each_within(const piece& polygon, const Visit& visit) const {
        visit_within(polygon, {visit, visit});
    }

private:
    EARTHWORK_INLINE void visit_within(const piece& polygon, tract_visitors visit) const;

    const pieces* site_;
    tract_rules rules_;
    std::vector<region> regions_;
    std::optional<tiling> tiles_;
    const execution* run_;
    vector_path path_;
};

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/site_parts.ipp>
#endif
