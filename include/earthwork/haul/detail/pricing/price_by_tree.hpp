#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/haul/detail/pricing/bounding_planes.hpp>
#include <earthwork/haul/detail/pricing/pair_pricing.hpp>
#include <earthwork/haul/detail/pricing/policy_pricer.hpp>
#include <earthwork/haul/detail/pricing/potential_tree.hpp>

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] inline potential_box box_round(std::span<const haul_terminal> members,
                                             std::span<const double> potentials,
                                             gradient_kind gradient) {
    box bounds;
    for (const haul_terminal& member : members) {
        bounds.extend(to_point2(member.place));
    }
    const point2 centre = bounds.centre();
    const point2 below = centre - bounds.low;
    const point2 above = bounds.high - centre;
    const bounding_planes values(members, centre, [&](std::size_t k) { return potentials[k]; });
    potential_box found{.centre = {centre.x, centre.y, members.front().place.z},
                        .half = {(std::max)(below.x, above.x), (std::max)(below.y, above.y)},
                        .slope = values.slope,
                        .top = values.high};
    if (gradient == gradient_kind::with_height) {
        const bounding_planes ground(members, centre,
                                     [&](std::size_t k) { return members[k].place.z; });
        found.centre.z = (ground.low + ground.high) / 2;
        found.ground_slope = ground.slope;
        found.relief = (ground.high - ground.low) / 2;
    }
    return found;
}

[[nodiscard]] inline potential_tree tree_over(const terminal_set& ends, terminal_run run,
                                              std::span<const double> potentials,
                                              gradient_kind gradient) {
    potential_tree tree{.members = std::span(ends.all).subspan(run.first, run.size()),
                        .potentials = potentials.subspan(run.first, run.size()),
                        .first = run.first,
                        .holds_sinks = run.first >= ends.sources};
    if (gradient == gradient_kind::none) {
        return tree;
    }
    for (std::size_t width = potential_tree::leaf; width < run.size();
         width *= potential_tree::fan) {
        std::vector<potential_box>& level = tree.levels.emplace_back();
        for (std::size_t first = 0; first < run.size(); first += width) {
            const std::size_t count = (std::min)(width, run.size() - first);
            level.push_back(box_round(tree.members.subspan(first, count),
                                      tree.potentials.subspan(first, count), gradient));
        }
    }
    return tree;
}

/// `price_terminals` for costs that follow from places.
/// @param gradient The pricer's, or `none` to see every pair.
[[nodiscard]] inline std::vector<haul_arc> price_by_tree(const terminal_set& ends,
                                                         const pricing_request& request,
                                                         std::span<double> potentials,
                                                         const place_pricer& pricer,
                                                         gradient_kind gradient, unsigned threads) {
    std::vector<potential_tree> trees;
    for (terminal_run run : like_runs(ends)) {
        run = {(std::max)(run.first, request.offered.first),
               (std::min)(run.last, request.offered.last)};
        if (run.first < run.last) {
            trees.push_back(tree_over(ends, run, potentials, gradient));
        }
    }
    return price_terminals(request, potentials, threads, [&](std::uint32_t i, best_partners& best) {
        for (const potential_tree& tree : trees) {
            const std::uint32_t rank = tree.members.front().rank;
            if (tree.holds_sinks ? ends[i].rank >= rank : ends[i].rank <= rank) {
                pricer.search(tree, ends[i].place, best);
            }
        }
    });
}

}  // namespace earthwork::detail
