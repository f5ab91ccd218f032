#pragma once

// Closed hollows, by priority flood (Barnes, Lehman and Mulla, 2014). Water leaves at the rim of
// the mesh, so a node is under water up to the lowest pass on its way there. A zone that falls has
// no pit within it, but its low side may lie against a bank.

#include <earthwork/design/detail/free_form/works_extent.hpp>
#include <earthwork/design/free_form_design.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail::free_form {

/// For each node, the level up to which water would stand on it.
[[nodiscard]] inline std::vector<double> water_levels(const meshed_site& site,
                                                      std::span<const double> heights) {
    std::vector<double> levels(site.nodes.size(), HUGE_VAL);
    for (std::size_t side = 0; side < 3 * site.faces.size(); ++side) {
        if (site.mesh.neighbours[side / 3][side % 3] == absent) {
            for (const std::size_t corner : {side % 3, (side + 1) % 3}) {
                const std::uint32_t node = site.faces[side / 3].nodes[corner];
                levels[node] = site.ground(node) + heights[node];
            }
        }
    }
    spread_least(site, levels, [&](double level, std::uint32_t /*from*/, std::uint32_t to) {
        return (std::max)(level, site.ground(to) + heights[to]);
    });
    return levels;
}

/// One for each zone that must drain and each level at which water stands in it.
[[nodiscard]] inline std::vector<closed_hollow> hollows_of(const meshed_site& site,
                                                           const free_form_layout& layout,
                                                           std::span<const double> heights) {
    // Of the spacing: a film that no machine grades to.
    const double least_depth = 1e-3 * site.mesh.spacing;
    const std::vector<double> levels = water_levels(site, heights);
    std::map<std::pair<std::uint32_t, double>, closed_hollow> found;
    for (std::size_t f = 0; f < site.faces.size(); ++f) {
        for (const std::uint32_t k : site.zones_of(f)) {
            if (layout.zones[k].min_fall.empty() || site.faces[f].terrace != absent ||
                site.faces[f].keeper != absent) {
                continue;
            }
            for (const std::uint32_t node : site.faces[f].nodes) {
                const double depth = levels[node] - (site.ground(node) + heights[node]);
                if (depth <= 0) {
                    continue;
                }
                closed_hollow& own = found[{k, levels[node]}];
                const double area = own.area + site.mesh.area(site.mesh.faces[f]) / 3;
                if (depth > own.depth) {
                    own = {layout.zones[k].name, site.place(node), depth, levels[node]};
                }
                own.area = area;
            }
        }
    }
    std::vector<closed_hollow> all;
    for (auto& entry : found) {
        if (entry.second.depth > least_depth) {
            all.push_back(std::move(entry.second));
        }
    }
    std::ranges::stable_sort(all, std::ranges::greater{}, &closed_hollow::depth);
    return all;
}

}  // namespace earthwork::detail::free_form
