#pragma once

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/haul/detail/simplex/network_simplex.hpp>

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace earthwork::detail {

/// A tree cut into connected branches, each of which is optimised alone.
///
/// Most pivots close a short cycle, which lies within one branch. There a pivot is the same as in
/// the whole tree, but its data fit the cache and it shifts few potentials. Branches share no node,
/// so they run on threads with the same result.
class basis_branches {
public:
    /// @param size A branch is cut off as soon as it has this many nodes.
    basis_branches(transport_basis& basis, std::uint32_t size)
        : basis_(&basis), seats_(basis.links.size()) {
        const std::vector<std::uint32_t> order = basis.top_down();
        std::vector<std::uint32_t> sizes(basis.links.size(), 1);
        for (std::size_t k = order.size(); k-- > 0;) {
            sizes[basis.links[order[k]].parent] += sizes[order[k]] < size ? sizes[order[k]] : 0;
        }
        std::vector<std::uint32_t> tops{basis.root()};
        for (const std::uint32_t node : order) {
            seats_[node].branch = seats_[basis.links[node].parent].branch;
            if (sizes[node] >= size) {
                seats_[node].branch = static_cast<std::uint32_t>(tops.size());
                tops.push_back(node);
            }
        }
        members_.resize(tops.size());
        const auto seat = [&](std::uint32_t node) {
            std::vector<std::uint32_t>& members = members_[seats_[node].branch];
            seats_[node].number = static_cast<std::uint32_t>(members.size());
            members.push_back(node);
        };
        for (std::uint32_t node = 0; node < basis.root(); ++node) {
            if (sizes[node] < size) {
                seat(node);
            }
        }
        std::ranges::for_each(tops, seat);
    }

    /// @param potentials As `signed_potentials` gives them.
    void optimise(std::span<const haul_arc> arcs, std::span<const double> potentials,
                  double tolerance, unsigned threads) const {
        std::vector<std::vector<haul_arc>> within(members_.size());
        for (std::size_t branch = 0; branch < members_.size(); ++branch) {
            within[branch].reserve(arcs.size() / seats_.size() * members_[branch].size());
        }
        for (const haul_arc& arc : arcs) {
            const branch_seat tail = seats_[arc.tail];
            const branch_seat head = seats_[arc.head];
            if (tail.branch == head.branch) {
                within[tail.branch].push_back({tail.number, head.number, arc.cost});
            }
        }
        for_each_block(members_.size(), {.threads = threads}, {}, [&](std::size_t branch) {
            optimise_branch(members_[branch], within[branch], potentials, tolerance);
        });
    }

private:
    struct branch_seat {
        std::uint32_t branch = 0;
        std::uint32_t number = 0;
    };

    void optimise_branch(std::span<const std::uint32_t> members, std::span<const haul_arc> arcs,
                         std::span<const double> potentials, double tolerance) const {
        transport_basis part{.links = std::vector<transport_basis::link>(members.size()),
                             .costs = std::vector<double>(members.size())};
        std::vector<double> own(members.size());
        for (std::size_t k = 0; k < members.size(); ++k) {
            const transport_basis::link& link = basis_->links[members[k]];
            part.links[k] = {seats_[link.parent].number, 0, link.flow};
            part.costs[k] = basis_->costs[members[k]];
            own[k] = potentials[members[k]];
        }
        network_simplex simplex(part, std::move(own));
        simplex.optimise(arcs, tolerance, 16 * (std::min)(part.root(), 1U << 16U));
        for (std::size_t k = 0; k < part.root(); ++k) {
            basis_->links[members[k]] = {members[part.links[k].parent], 0, part.links[k].flow};
            basis_->costs[members[k]] = part.costs[k];
        }
    }

    transport_basis* basis_;
    std::vector<branch_seat> seats_;                   ///< By node.
    std::vector<std::vector<std::uint32_t>> members_;  ///< By branch, its top last.
};

}  // namespace earthwork::detail
