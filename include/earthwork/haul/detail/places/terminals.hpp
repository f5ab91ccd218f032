#pragma once

#include <earthwork/haul/cost_policy.hpp>
#include <earthwork/haul/detail/places/haul_terminal.hpp>

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace earthwork::detail {

/// The sources, then the sinks. One more node, the outside, takes what is not sent and gives what
/// is not met.
struct terminal_set {
    std::vector<haul_terminal> all{};
    std::uint32_t sources = 0;

    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(all.size()); }
    [[nodiscard]] std::uint32_t outside() const { return size(); }
    [[nodiscard]] const haul_terminal& operator[](std::size_t i) const { return all[i]; }
};

/// Terminals `first` up to `last`.
struct terminal_run {
    std::uint32_t first = 0;
    std::uint32_t last = 0;

    [[nodiscard]] std::uint32_t size() const { return last - first; }
};

/// A way from a source, or the outside, to a sink, or the outside.
struct haul_arc {
    std::uint32_t tail = 0;
    std::uint32_t head = 0;
    double cost = 0;
};

/// Volume on an arc. If the cost is `forbidden` nothing moves: it is left over at both ends.
struct haul_flow {
    haul_arc arc{};
    std::int64_t volume = 0;
};

/// Whether the flows at each terminal add up to its volume.
[[nodiscard]] inline bool conserves_volume(const terminal_set& ends,
                                           std::span<const haul_flow> flows) {
    std::vector<std::int64_t> carried(ends.all.size() + 1);
    for (const auto& [arc, volume] : flows) {
        carried[arc.tail] += volume;
        carried[arc.head] += volume;
    }
    for (std::uint32_t i = 0; i < ends.size(); ++i) {
        if (carried[i] != ends[i].volume) {
            return false;
        }
    }
    return true;
}

/// The longest runs of terminals that differ only in place and volume.
[[nodiscard]] inline std::vector<terminal_run> like_runs(const terminal_set& ends) {
    std::vector<terminal_run> runs;
    for (std::uint32_t i = 0; i < ends.size(); ++i) {
        if (i == 0 || i == ends.sources || ends[i].rank != ends[i - 1].rank || ends[i].optional ||
            ends[i - 1].optional) {
            runs.push_back({i, i});
        }
        ++runs.back().last;
    }
    return runs;
}

/// What leaving a unit unused costs at each node, which no potential may exceed.
[[nodiscard]] inline std::vector<double> potential_ceilings(const terminal_set& ends,
                                                            double penalty) {
    std::vector<double> ceilings(ends.all.size() + 1);
    for (std::uint32_t i = 0; i < ends.size(); ++i) {
        ceilings[i] = ends[i].optional ? -ends[i].price : penalty;
    }
    return ceilings;
}

/// The volume that the ranks and capacities leave with nowhere to go. Forbidden pairs may add to
/// it.
[[nodiscard]] inline std::int64_t least_left_over(const terminal_set& ends) {
    struct excess {
        std::int64_t supply = 0;  ///< That must go, less all the room for it.
        std::int64_t demand = 0;  ///< That must be met, less all that could meet it.
        std::uint32_t rank = 0;
    };
    std::vector<excess> ranks;  // Rising.
    for (const terminal_run run : like_runs(ends)) {
        const std::uint32_t own = ends[run.first].rank;
        auto at = std::partition_point(ranks.begin(), ranks.end(),
                                       [&](const excess& e) { return e.rank < own; });
        if (at == ranks.end() || at->rank != own) {
            at = ranks.insert(at, {.rank = own});
        }
        excess& rank = *at;
        const bool source = run.first < ends.sources;
        for (std::uint32_t i = run.first; i < run.last; ++i) {
            (source ? rank.supply : rank.demand) += ends[i].optional ? 0 : ends[i].volume;
            (source ? rank.demand : rank.supply) -= ends[i].volume;
        }
    }
    excess running;
    excess worst;
    auto falling = ranks.rbegin();
    for (const excess& rising : ranks) {
        running.supply += rising.supply;
        running.demand += (falling++)->demand;
        worst = {(std::max)(worst.supply, running.supply),
                 (std::max)(worst.demand, running.demand)};
    }
    return worst.supply + worst.demand;
}

}  // namespace earthwork::detail
