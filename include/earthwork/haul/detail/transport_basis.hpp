#pragma once

#include <earthwork/haul/detail/flow_index.hpp>
#include <earthwork/haul/detail/terminals.hpp>
#include <earthwork/haul/detail/tour_potentials.hpp>

#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The spanning tree of the network simplex method, rooted at the outside. The arc above a source
/// points up and the arc above a sink points down. Only arcs that point up may be empty, which
/// rules out cycling (Cunningham's strongly feasible trees).
class transport_basis {
public:
    /// @param flows Above zero, free of cycles, and adding up to each terminal's volume.
    transport_basis(const terminal_set& ends, std::span<const haul_flow> flows)
        : sources_(ends.sources),
          root_(ends.outside()),
          links_(root_ + 1, {root_, 0, 0}),
          arcs_(root_ + 1) {
        const flow_index index(ends, flows);
        std::vector<std::uint32_t> ring;
        ring.reserve(3 * links_.size());
        grow(root_, index, flows, ring);
        for (std::uint32_t source = 0; source < sources_; ++source) {
            if (links_[source].size == 0) {
                arcs_[source] = {forbidden, stop_above(source)};
                ring.push_back(arcs_[source].down);
                grow(source, index, flows, ring);
                ring.push_back(arcs_[source].down ^ 1U);
                links_[root_].size += links_[source].size;
            }
        }
        heights_ = tour_potentials(std::move(ring), root_ + 1);
    }

    [[nodiscard]] double reduced_cost(const haul_arc& arc) const {
        return arc.cost + heights_[arc.tail] - heights_[arc.head];
    }

    /// Potentials that add up to `weight` times the cost on each arc of the tree, and to the
    /// ceilings where volume is left over.
    [[nodiscard]] std::vector<double> potentials(std::span<const double> ceilings,
                                                 double weight) const {
        std::vector<double> found(links_.size(), forbidden);
        found[root_] = 0;
        std::vector<std::uint32_t> waiting;
        for (std::uint32_t start = 0; start < root_; ++start) {
            for (std::uint32_t node = start; found[node] == forbidden; node = links_[node].parent) {
                waiting.push_back(node);
            }
            for (; !waiting.empty(); waiting.pop_back()) {
                const std::uint32_t node = waiting.back();
                const std::uint32_t parent = links_[node].parent;
                const double cost = arcs_[node].cost;
                found[node] =
                    (cost == forbidden ? ceilings[node] + ceilings[parent] : weight * cost) -
                    found[parent];
            }
        }
        return found;
    }

    /// Sets the potentials afresh, which sheds the rounding of past pivots, and returns them.
    std::vector<double> reprice(std::span<const double> ceilings) {
        std::vector<double> found = potentials(ceilings, 1);
        std::vector<double> heights = found;
        for (std::uint32_t source = 0; source < sources_; ++source) {
            heights[source] = -heights[source];
        }
        heights_.assign(std::move(heights));
        return found;
    }

    /// The arcs that are not empty.
    [[nodiscard]] std::vector<haul_flow> flows() const {
        std::vector<haul_flow> found;
        found.reserve(root_);
        for (std::uint32_t node = 0; node < root_; ++node) {
            const auto& [parent, size, flow] = links_[node];
            if (flow > 0) {
                found.push_back({node < sources_ ? haul_arc{node, parent, arcs_[node].cost}
                                                 : haul_arc{parent, node, arcs_[node].cost},
                                 flow});
            }
        }
        return found;
    }

    /// Brings in an arc whose reduced cost is below zero.
    void pivot(const haul_arc& arc) {
        const double reduced = reduced_cost(arc);
        trace_cycle(arc);
        const blockage at_tail = tightest(tail_path_, true);
        const blockage at_head = tightest(head_path_, false);
        const bool tail_moves = at_tail.flow < at_head.flow;
        const blockage leaving = tail_moves ? at_tail : at_head;
        const std::span<const std::uint32_t> stem = tail_moves ? tail_path_ : head_path_;
        const std::span<const std::uint32_t> other = tail_moves ? head_path_ : tail_path_;
        const std::uint32_t moved = links_[stem[leaving.step]].size;
        const std::int64_t into_sources = tail_moves ? -leaving.flow : leaving.flow;
        carry(stem.subspan(leaving.step + 1), into_sources, 0U - moved);
        carry(other, -into_sources, moved);

        // The arcs from the entering one up to the leaving one turn over.
        const std::uint32_t parent = tail_moves ? arc.head : arc.tail;
        const std::uint32_t down = arcs_[stem[leaving.step]].down;
        tree_link link{parent, moved, leaving.flow};
        tree_arc above{arc.tail == root_ || arc.head == root_ ? forbidden : arc.cost, down};
        for (const std::uint32_t node : stem.first(leaving.step + 1)) {
            std::swap(link, links_[node]);
            std::swap(above, arcs_[node]);
            link = {node, moved - link.size,
                    link.flow + (node < sources_ ? into_sources : -into_sources)};
            above.down ^= 1U;
        }
        heights_.move(down, stem.front(), parent, tail_moves ? -reduced : reduced);
    }

private:
    struct tree_link {
        std::uint32_t parent;
        std::uint32_t size;  ///< Of the subtree.
        std::int64_t flow;
    };
    struct tree_arc {
        double cost;
        std::uint32_t down;  ///< Its first stop on the tour.
    };
    struct blockage {
        std::int64_t flow = (std::numeric_limits<std::int64_t>::max)();
        std::size_t step = 0;
    };

    [[nodiscard]] std::uint32_t stop_above(std::uint32_t node) const {
        return tour_potentials::arc_stop(root_ + 1, node);
    }

    /// Hangs from `top` all that the flows join to it.
    void grow(std::uint32_t top, const flow_index& index, std::span<const haul_flow> flows,
              std::vector<std::uint32_t>& ring) {
        std::vector<std::span<const std::uint32_t>> waiting{index.at(top)};
        links_[top].size = 1;
        ring.push_back(top);
        for (std::uint32_t node = top; node != top || !waiting.back().empty();) {
            if (waiting.back().empty()) {
                waiting.pop_back();
                ring.push_back(arcs_[node].down ^ 1U);
                links_[links_[node].parent].size += links_[node].size;
                node = links_[node].parent;
                continue;
            }
            const auto& [arc, volume] = flows[waiting.back().front()];
            waiting.back() = waiting.back().subspan(1);
            const std::uint32_t next = arc.tail == node ? arc.head : arc.tail;
            if (links_[next].size == 0) {
                links_[next] = {node, 1, volume};
                arcs_[next] = {arc.cost, stop_above(next)};
                ring.insert(ring.end(), {arcs_[next].down, next});
                waiting.push_back(index.at(next));
                node = next;
            }
        }
    }

    /// The nodes from each end of the arc up to, and without, the one where the two ways meet.
    void trace_cycle(const haul_arc& arc) {
        tail_path_.clear();
        head_path_.clear();
        for (std::uint32_t a = arc.tail, b = arc.head; a != b;) {
            if (links_[a].size < links_[b].size) {
                tail_path_.push_back(a);
                a = links_[a].parent;
            } else {
                head_path_.push_back(b);
                b = links_[b].parent;
            }
        }
    }

    /// Every other arc of a path loses flow. Of those with the least, the last round the cycle.
    [[nodiscard]] blockage tightest(std::span<const std::uint32_t> path, bool first_wins) const {
        blockage least;
        for (std::size_t step = 0; step < path.size(); step += 2) {
            const std::int64_t flow = links_[path[step]].flow;
            if (flow < least.flow || (flow == least.flow && !first_wins)) {
                least = {flow, step};
            }
        }
        return least;
    }

    void carry(std::span<const std::uint32_t> path, std::int64_t into_sources,
               std::uint32_t growth) {
        for (const std::uint32_t node : path) {
            links_[node].flow += node < sources_ ? into_sources : -into_sources;
            links_[node].size += growth;
        }
    }

    std::uint32_t sources_;
    std::uint32_t root_;
    std::vector<tree_link> links_;
    std::vector<tree_arc> arcs_;
    tour_potentials heights_;  ///< A sink's potential, or the negative of a source's.
    std::vector<std::uint32_t> tail_path_;
    std::vector<std::uint32_t> head_path_;
};

}  // namespace earthwork::detail
