#pragma once

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/haul/detail/places/terminals.hpp>

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace earthwork::detail {

/// The partners of one terminal for which cost less the partner's potential is least.
class best_partners {
public:
    struct partner {
        double value;
        double cost;
        std::uint32_t terminal;
    };
    static constexpr std::size_t most = 8;

    /// Keeps up to `wanted` with a value under `limit`.
    /// @param laxity By how much a partner that is passed over may be better than those kept.
    best_partners(double limit, std::size_t wanted, double laxity)
        : limit_(limit), laxity_(laxity), wanted_(wanted) {}

    [[nodiscard]] double limit() const { return limit_; }

    /// At most the value of any partner that is under the first limit.
    [[nodiscard]] double floor() const { return floor_; }

    /// Whether partners whose values are at least `bound` can go unseen.
    [[nodiscard]] bool passes_over(double bound) {
        if (bound < limit_ - laxity_) {
            return false;
        }
        floor_ = bound < limit_ ? (std::min)(floor_, bound) : floor_;
        return true;
    }

    [[nodiscard]] std::span<const partner> found() const { return {kept_.data(), count_}; }

    /// @pre The value is under the limit.
    void keep(const partner& offered) {
        floor_ = (std::min)(floor_, offered.value);
        std::size_t slot = count_ < wanted_ ? count_++ : count_ - 1;
        for (; slot > 0 && kept_[slot - 1].value > offered.value; --slot) {
            kept_[slot] = kept_[slot - 1];
        }
        kept_[slot] = offered;
        if (count_ == wanted_) {
            limit_ = kept_[count_ - 1].value;
        }
    }

private:
    double limit_;
    double laxity_;
    double floor_ = forbidden;
    std::size_t wanted_;
    std::size_t count_ = 0;
    std::array<partner, most> kept_{};
};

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

/// The costs of a problem. Only the code behind these is compiled anew for each policy.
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
