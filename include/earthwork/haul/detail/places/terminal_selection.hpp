#pragma once

#include <earthwork/haul/detail/multiscale/clusters.hpp>
#include <earthwork/haul/detail/places/terminals.hpp>

#include <algorithm>
#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

namespace earthwork::detail {

/// Some of a problem's terminals, in the order that the solver wants.
struct terminal_selection {
    terminal_set ends{};
    std::vector<std::uint32_t> origins{};  ///< Where each stands in the problem.
};

/// Puts like terminals together, and each such run in `cluster_order`.
inline void order_by_place(std::span<std::uint32_t> chosen, const terminal_set& all) {
    const auto kind = [&](std::uint32_t i) {
        return std::tuple(i >= all.sources, all[i].optional, all[i].rank);
    };
    const auto before = [&](std::uint32_t i, std::uint32_t j) {
        return kind(i) != kind(j) ? kind(i) < kind(j) : i < j;
    };
    if (!std::is_sorted(chosen.begin(), chosen.end(), before)) {
        std::sort(chosen.begin(), chosen.end(), before);
    }
    std::vector<numbered_place> places;
    places.reserve(chosen.size());
    for (std::size_t first = 0; first < chosen.size(); first += places.size()) {
        places.clear();
        for (std::size_t k = first; k < chosen.size() && kind(chosen[k]) == kind(chosen[first]);
             ++k) {
            places.push_back({to_point2(all[chosen[k]].place), chosen[k]});
        }
        cluster_order(places);
        std::ranges::transform(places, chosen.subspan(first).begin(), &numbered_place::number);
    }
}

/// The terminals for which `wanted(index)` holds.
template <class Wanted>
[[nodiscard]] terminal_selection select_terminals(const terminal_set& all, bool by_place,
                                                  const Wanted& wanted) {
    terminal_selection chosen;
    for (std::uint32_t i = 0; i < all.size(); ++i) {
        if (wanted(i)) {
            chosen.origins.push_back(i);
            chosen.ends.sources += i < all.sources ? 1 : 0;
        }
    }
    if (by_place) {
        order_by_place(chosen.origins, all);
    }
    chosen.ends.all.reserve(chosen.origins.size());
    for (const std::uint32_t i : chosen.origins) {
        chosen.ends.all.push_back(all[i]);
    }
    return chosen;
}

}  // namespace earthwork::detail
