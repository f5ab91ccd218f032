#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/haul/detail/places/terminals.hpp>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

namespace earthwork::detail {

/// A place in plan, and which terminal has it.
struct numbered_place {
    point2 place;
    std::uint32_t number;
};

/// Orders places so that each aligned run of 2, 4, 8 and so on is a cell of a k-d tree.
inline void cluster_order(std::span<numbered_place> places) {
    if (places.size() < 2) {
        return;
    }
    box bounds;
    for (const numbered_place& member : places) {
        bounds.extend(member.place);
    }
    const std::size_t half = std::bit_floor(places.size() - 1);
    const auto middle = places.begin() + static_cast<std::ptrdiff_t>(half);
    const auto along = bounds.size().x >= bounds.size().y ? &point2::x : &point2::y;
    std::nth_element(places.begin(), middle, places.end(),
                     [along](const numbered_place& a, const numbered_place& b) {
                         return std::tie(a.place.*along, a.number) <
                                std::tie(b.place.*along, b.number);
                     });
    cluster_order(places.first(half));
    cluster_order(places.subspan(half));
}

/// A coarser problem, in which neighbours are joined at their centre of gravity.
struct clustered_terminals {
    terminal_set ends{};
    std::vector<terminal_run> members{};  ///< Of each cluster, and last of the outside.
};

/// @param width A power of two: how many like terminals, in `cluster_order`, make one cluster.
[[nodiscard]] inline clustered_terminals cluster(const terminal_set& fine, std::uint32_t width) {
    clustered_terminals coarse;
    for (const terminal_run run : like_runs(fine)) {
        for (std::uint32_t first = run.first; first < run.last; first += width) {
            const terminal_run members{first, (std::min)(first + width, run.last)};
            haul_terminal joined = fine[first];
            point3& centre = joined.place;
            for (std::uint32_t i = first + 1; i < members.last; ++i) {
                joined.volume += fine[i].volume;
                const double share =
                    static_cast<double>(fine[i].volume) / static_cast<double>(joined.volume);
                centre.x += share * (fine[i].place.x - centre.x);
                centre.y += share * (fine[i].place.y - centre.y);
                centre.z += share * (fine[i].place.z - centre.z);
            }
            coarse.ends.all.push_back(joined);
            coarse.ends.sources += first < fine.sources ? 1 : 0;
            coarse.members.push_back(members);
        }
    }
    coarse.members.push_back({fine.outside(), fine.outside() + 1});
    return coarse;
}

}  // namespace earthwork::detail
