#pragma once

#include <earthwork/core/detail/runtime/function_ref.hpp>
#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/haul/detail/places/terminals.hpp>
#include <earthwork/haul/detail/pricing/best_partners.hpp>

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace earthwork::detail {

/// What pricing asks, and of whom.
struct pricing_request {
    terminal_run asked{};       ///< All sources, or all sinks.
    terminal_run offered{};     ///< From the other side.
    double tolerance = 0;       ///< An arc must be violated by more than this to be returned.
    double laxity = 0;          ///< For speed, a potential may fall this much more than it must.
    std::size_t arcs_each = 0;  ///< Up to `best_partners::most`.
};

/// Lowers each asked terminal's potential until no pair violates it, and returns its most violated
/// arcs. `search(terminal, best)` offers its partners.
[[nodiscard]] inline std::vector<haul_arc> price_terminals(
    const pricing_request& request, std::span<double> potentials, unsigned threads,
    function_ref<void(std::uint32_t, best_partners&)> search) {
    constexpr std::uint32_t block_size = 256;
    const std::size_t blocks = blocks_of(request.asked.size(), block_size);
    const auto price_block = [&](std::size_t block) {
        const auto first = static_cast<std::uint32_t>(request.asked.first + block * block_size);
        std::vector<haul_arc> arcs;
        for (std::uint32_t i = first; i < (std::min)(first + block_size, request.asked.last); ++i) {
            const double violated = potentials[i] - request.tolerance;
            best_partners best(potentials[i], (std::max)(request.arcs_each, std::size_t{1}),
                               (std::max)(request.laxity, request.tolerance));
            search(i, best);
            potentials[i] = (std::min)(potentials[i], best.floor());
            for (const auto& [value, cost, partner] : best.found()) {
                if (request.arcs_each > 0 && value < violated) {
                    arcs.push_back({(std::min)(i, partner), (std::max)(i, partner), cost});
                }
            }
        }
        return arcs;
    };
    std::vector<haul_arc> all;
    for (const auto& arcs :
         map_blocks(blocks, {.threads = blocks < 8 ? 1 : threads}, {}, price_block)) {
        all.insert(all.end(), arcs.begin(), arcs.end());
    }
    return all;
}

/// The costs of a problem. They come from a table or from a `place_pricer`.
struct pair_costs {
    /// From a source to a sink, whatever their ranks.
    function_ref<double(const terminal_set&, std::uint32_t, std::uint32_t)> between;
    /// As `price_terminals`.
    function_ref<std::vector<haul_arc>(const terminal_set&, const pricing_request&,
                                       std::span<double>)>
        price;

    [[nodiscard]] haul_arc arc(const terminal_set& ends, std::uint32_t source,
                               std::uint32_t sink) const {
        return {source, sink,
                ends[source].rank >= ends[sink].rank ? between(ends, source, sink) : forbidden};
    }
};

[[nodiscard]] inline terminal_run sources_of(const terminal_set& ends) {
    return {0, ends.sources};
}

[[nodiscard]] inline terminal_run sinks_of(const terminal_set& ends) {
    return {ends.sources, ends.size()};
}

}  // namespace earthwork::detail
