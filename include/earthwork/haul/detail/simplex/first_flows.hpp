#pragma once

#include <earthwork/haul/detail/places/terminals.hpp>
#include <earthwork/haul/detail/pricing/pair_pricing.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

namespace earthwork::detail {

/// Each source in turn fills its cheapest sinks.
[[nodiscard]] inline std::vector<haul_flow> greedy_flows(const terminal_set& ends,
                                                         const pair_costs& costs) {
    std::vector<haul_flow> flows;
    std::vector<haul_flow> open;
    for (std::uint32_t sink = ends.sources; sink < ends.size(); ++sink) {
        open.push_back({{ends.outside(), sink, forbidden}, ends[sink].volume});
    }
    for (std::uint32_t source = 0; source < ends.sources; ++source) {
        for (haul_flow& room : open) {
            room.arc = costs.arc(ends, source, room.arc.head);
        }
        for (std::int64_t left = ends[source].volume; left > 0; left -= flows.back().volume) {
            const auto best = std::ranges::min_element(
                open, {}, [](const haul_flow& room) { return room.arc.cost; });
            if (best == open.end() || best->arc.cost == forbidden) {
                flows.push_back({{source, ends.outside(), forbidden}, left});
                continue;
            }
            flows.push_back({best->arc, (std::min)(left, best->volume)});
            best->volume -= flows.back().volume;
            if (best->volume == 0) {
                *best = open.back();
                open.pop_back();
            }
        }
    }
    for (const haul_flow& room : open) {
        flows.push_back({{ends.outside(), room.arc.head, forbidden}, room.volume});
    }
    return flows;
}

/// A penalty above most costs, but blind to a few huge ones that stand for "never".
[[nodiscard]] inline double first_penalty(const terminal_set& ends, const pair_costs& costs) {
    std::vector<double> sample;
    for (std::uint32_t i = 0; i < ends.sources; i += ends.sources / 32 + 1) {
        for (std::uint32_t j = ends.sources; j < ends.size(); j += sinks_of(ends).size() / 32 + 1) {
            if (const double cost = costs.arc(ends, i, j).cost; cost != 0 && cost != forbidden) {
                sample.push_back(std::abs(cost));
            }
        }
    }
    std::ranges::sort(sample);
    double price = 0;
    for (const haul_terminal& end : ends.all) {
        price = (std::max)(price, end.price);
    }
    return 2 * price +
           (sample.empty() ? 1 : (std::min)(2 * sample.back(), 64 * sample[sample.size() / 16]));
}

}  // namespace earthwork::detail
