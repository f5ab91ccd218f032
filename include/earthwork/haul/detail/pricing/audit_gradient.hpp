#pragma once

// A gradient that does not bound its cost makes the search pass over pairs that would pay, and the
// plan's proof is then false. The proof is the potentials alone, so it is checked as it stands:
// by pricing pairs without the gradient.

#include <earthwork/haul/detail/places/terminal_selection.hpp>
#include <earthwork/haul/detail/pricing/price_by_tree.hpp>
#include <earthwork/haul/transport_plan.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace earthwork::detail {

/// Of a policy with its own gradient, so many pairs are checked: some hundredths of a second.
inline constexpr std::uint64_t audited_pairs = std::uint64_t{1} << 24U;

/// Whether no pair costs less than its potentials. For an inherited gradient every pair is seen,
/// and for a policy's own those of evenly spaced sources, up to `audited_pairs`.
/// @param tolerance The rounding of a reduced cost.
[[nodiscard]] inline bool potentials_hold(const terminal_set& ends, const transport_plan& plan,
                                          const place_pricer& pricer, double tolerance,
                                          unsigned threads) {
    const std::uint64_t pairs = std::uint64_t{ends.sources} * (ends.size() - ends.sources);
    const std::uint64_t stride =
        pricer.origin() == gradient_origin::inherited ? 1 : 1 + pairs / audited_pairs;
    const terminal_selection chosen = select_terminals(ends, true, [&](std::uint32_t i) {
        return i >= ends.sources || ends[i].optional || i % stride == 0;
    });
    std::vector<double> potentials;
    potentials.reserve(chosen.origins.size());
    for (const std::uint32_t i : chosen.origins) {
        potentials.push_back(i < ends.sources ? plan.source_potentials[i]
                                              : plan.sink_potentials[i - ends.sources]);
    }
    const pricing_request request{.asked = sources_of(chosen.ends),
                                  .offered = sinks_of(chosen.ends),
                                  .tolerance = tolerance,
                                  .arcs_each = 1};
    return price_by_tree(chosen.ends, request, potentials, pricer, gradient_kind::none, threads)
        .empty();
}

}  // namespace earthwork::detail
