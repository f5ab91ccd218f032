#pragma once

// Minimum-cost flow on a given list of arcs, by the primal network simplex method with block search
// (Ahuja, Magnanti and Orlin, Network Flows, ch. 11). The arc that leaves is the last blocking one
// round the cycle, so the tree stays strongly feasible and degenerate pivots cannot cycle
// (Cunningham 1976). Flows are integers: every pivot conserves each terminal's volume exactly.

#include <earthwork/haul/detail/simplex/tour_potentials.hpp>
#include <earthwork/haul/detail/simplex/transport_basis.hpp>

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Pivots on a tree in place. Its potentials gather rounding, so it is made anew for each run of
/// pivots.
class network_simplex {
public:
    /// @param potentials As `signed_potentials` gives them.
    network_simplex(transport_basis& basis, std::vector<double> potentials)
        : links_(basis.links),
          costs_(basis.costs),
          root_(basis.root()),
          downs_(links_.size()),
          potentials_(tour_of(basis), std::move(potentials)),
          trails_(2 * links_.size()) {
        for (std::uint32_t node = 0; node <= root_; ++node) {
            links_[node].mark = 0;
            downs_[node] = tour_potentials::arc_stop(root_ + 1, node);
        }
    }

    /// Brings in the best arc of each block in turn. True if a whole lap finds no reduced cost
    /// below `-tolerance` before the budget of pivots is spent.
    bool optimise(std::span<const haul_arc> arcs, double tolerance, std::uint32_t budget) {
        constexpr std::size_t block = 64;
        for (std::size_t first = 0, idle = 0; idle < arcs.size();) {
            const std::size_t last = (std::min)(first + block, arcs.size());
            std::size_t best = last;
            double least = -tolerance;
            for (std::size_t k = first; k < last; ++k) {
                const double reduced =
                    arcs[k].cost + potentials_[arcs[k].tail] - potentials_[arcs[k].head];
                best = reduced < least ? k : best;
                least = (std::min)(least, reduced);
            }
            idle = best == last ? idle + last - first : 0;
            first = last == arcs.size() ? 0 : last;
            if (best != last) {
                if (++pivots_ > budget) {
                    return false;
                }
                pivot(arcs[best], least);
            }
        }
        return true;
    }

private:
    using path = std::span<const std::uint32_t>;
    struct blockage {
        std::int64_t flow = (std::numeric_limits<std::int64_t>::max)();
        std::size_t step = 0;
    };

    /// The stops of a walk round the tree.
    [[nodiscard]] static std::vector<std::uint32_t> tour_of(const transport_basis& basis) {
        const std::vector<std::uint32_t> order = basis.top_down();
        // First the number of stops below each node, then where its next child's begin.
        std::vector<std::uint32_t> room(basis.links.size());
        for (std::size_t k = order.size(); k-- > 0;) {
            room[basis.links[order[k]].parent] += room[order[k]] + 3;
        }
        std::vector<std::uint32_t> ring(std::exchange(room[basis.root()], 1U) + 1, basis.root());
        for (const std::uint32_t node : order) {
            std::uint32_t& next = room[basis.links[node].parent];
            const std::uint32_t first = std::exchange(next, next + room[node] + 3);
            ring[first] = tour_potentials::arc_stop(basis.root() + 1, node);
            ring[first + 1] = node;
            ring[next - 1] = ring[first] ^ 1U;
            room[node] = first + 2;
        }
        return ring;
    }

    void pivot(const haul_arc& arc, double reduced) {
        const auto [tail_path, head_path] = trace_cycle(arc);
        const blockage at_tail = tightest(tail_path, true);
        const blockage at_head = tightest(head_path, false);
        const bool tail_moves = at_tail.flow < at_head.flow;
        const blockage leaving = tail_moves ? at_tail : at_head;
        assert(reduced < 0 && leaving.flow >= 0 && leaving.flow < blockage{}.flow);
        carry(tail_path, leaving.flow);
        carry(head_path, leaving.flow);

        // The arcs from the entering one up to the leaving one turn over.
        const path stem = (tail_moves ? tail_path : head_path).first(leaving.step + 1);
        const std::uint32_t parent = tail_moves ? arc.head : arc.tail;
        transport_basis::link link{parent, 0, leaving.flow};
        double cost = arc.cost;
        std::uint32_t down = downs_[stem.back()];
        potentials_.move(down, stem.front(), parent, tail_moves ? -reduced : reduced);
        for (const std::uint32_t node : stem) {
            link = {node, 0, std::exchange(links_[node], link).flow};
            std::swap(cost, costs_[node]);
            down = std::exchange(downs_[node], down) ^ 1U;
        }
    }

    /// The nodes from each end of the arc up to, and without, the one where the two ways meet. Both
    /// climb at once, leaving marks, until one finds a mark of the other's.
    [[nodiscard]] std::array<path, 2> trace_cycle(const haul_arc& arc) {
        const std::uint32_t mark = pivots_;
        const std::uint32_t root = root_;
        std::uint32_t join = root;
        const auto climb = [&](std::uint32_t& node, std::uint32_t*& trail) {
            if (node == root) {
                return true;
            }
            if (std::exchange(links_[node].mark, mark) == mark) {
                join = node;
                return false;
            }
            *trail++ = std::exchange(node, links_[node].parent);
            return true;
        };
        const std::array starts{trails_.data(), trails_.data() + links_.size()};
        std::array ends = starts;
        std::uint32_t a = arc.tail;
        std::uint32_t b = arc.head;
        while ((a != root || b != root) && climb(a, ends[0]) && climb(b, ends[1])) {
        }
        return {path(starts[0], std::find(starts[0], ends[0], join)),
                path(starts[1], std::find(starts[1], ends[1], join))};
    }

    /// Sources and sinks alternate, so every other arc of a path loses flow, from the first. Of
    /// those with the least, this finds the last round the cycle.
    [[nodiscard]] blockage tightest(path nodes, bool first_wins) const {
        blockage least;
        const std::int64_t tie = first_wins ? 0 : 1;
        for (std::size_t step = 0; step < nodes.size(); step += 2) {
            const std::int64_t flow = links_[nodes[step]].flow;
            least.step = flow - tie < least.flow ? step : least.step;
            least.flow = (std::min)(least.flow, flow);
        }
        return least;
    }

    void carry(path nodes, std::int64_t volume) {
        for (const std::uint32_t node : nodes) {
            links_[node].flow -= volume;
            volume = -volume;
        }
    }

    std::span<transport_basis::link> links_;
    std::span<double> costs_;
    std::uint32_t root_;
    std::uint32_t pivots_ = 0;
    std::vector<std::uint32_t> downs_;  ///< By node: the first stop of the arc above it.
    tour_potentials potentials_;
    std::vector<std::uint32_t> trails_;  ///< Room for the two sides of a cycle.
};

}  // namespace earthwork::detail
