#pragma once

// The exact volumes of each part of a road. Each facet of the design is cut at the section lines,
// and then overlaid on the ground, so the ground away from the road costs nothing.

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/road/detail/stretches/stretch_splitter.hpp>
#include <earthwork/volume/detail/pieces/integrals.hpp>
#include <earthwork/volume/detail/pieces/pieces.hpp>
#include <earthwork/volume/detail/soil/strata_splitter.hpp>

#include <map>
#include <optional>
#include <vector>

namespace earthwork::detail {

struct stretch_sum {
    volumes total{};
    std::vector<double> layers{};  ///< The cut in each.

    void add(const stretch_sum& other) {
        total += other.total;
        layers.resize((std::max)(layers.size(), other.layers.size()));
        for (std::size_t i = 0; i < other.layers.size(); ++i) {
            layers[i] += other.layers[i];
        }
    }
};

struct stretch_sums {
    std::map<std::size_t, stretch_sum> parts{};  ///< By the numbers of `station_cells`.
    std::vector<double> unsurveyed{};            ///< As `strata_splitter` gives it.
};

[[nodiscard]] inline stretch_sums sum_stretch_block(const pieces& site, const station_cells& cells,
                                                    const strata* soils, std::size_t block) {
    const point2 origin = cells.origin();
    const bool design_leads = site.design().as_plane() == nullptr;
    double corner::*const other = design_leads ? &corner::ground : &corner::design;
    facets under(design_leads ? site.ground() : site.design(), origin);
    stretch_splitter splitter(cells);
    std::optional<strata_splitter> layers;
    if (soils != nullptr) {
        layers.emplace(*soils, origin);
    }

    stretch_sums sums;
    const auto add_part = [&](std::size_t number, const piece& whole) {
        stretch_sum& sum = sums.parts[number];
        sum.layers.resize(soils != nullptr ? soils->layers.size() : 0);
        const auto add_layer = [&](std::size_t layer, const piece& body) {
            solid own;
            add_soil(own, body);
            sum.layers[layer] += own.volume;
        };
        under.split(whole, [&](piece& part, const facet& flat) {
            for (corner& c : part) {
                c.*other = flat.height(c.place());
            }
            add_volumes(sum.total, part);
            if (layers) {
                layers->split(part, add_layer);
            }
        });
    };
    facets(design_leads ? site.design() : site.ground(), origin)
        .for_each(block, {site.bounds().low - origin, site.bounds().high - origin},
                  [&](piece& whole) { splitter.split(whole, add_part); });
    if (layers) {
        sums.unsurveyed = layers->unsurveyed();
    }
    return sums;
}

/// It has an entry for every part.
/// @param soils Null, or strata that have passed `check`.
[[nodiscard]] inline stretch_sums sum_stretches(const pieces& site, const station_cells& cells,
                                                const strata* soils, const execution& run) {
    const surface& leader = site.design().as_plane() == nullptr ? site.design() : site.ground();
    const std::size_t blocks =
        site.bounds().empty() ? 0 : facets(leader, cells.origin()).block_count();
    if (const tin* mesh = site.ground().as_tin(); mesh != nullptr && &leader != &site.ground()) {
        // On threads, where the first block would build it alone.
        static_cast<void>(face_tree::of(*mesh, run.threads));
    }
    stretch_sums all{.unsurveyed = std::vector<double>(soils != nullptr ? soils->tops.size() : 0)};
    for (std::size_t i = 0; i < cells.part_count(); ++i) {
        all.parts[i].layers.resize(soils != nullptr ? soils->layers.size() : 0);
    }
    for (const stretch_sums& own : map_blocks(blocks, run, "stretches", [&](std::size_t block) {
             return sum_stretch_block(site, cells, soils, block);
         })) {
        for (const auto& [number, sum] : own.parts) {
            all.parts[number].add(sum);
        }
        for (std::size_t i = 0; i < own.unsurveyed.size(); ++i) {
            all.unsurveyed[i] += own.unsurveyed[i];
        }
    }
    return all;
}

}  // namespace earthwork::detail
