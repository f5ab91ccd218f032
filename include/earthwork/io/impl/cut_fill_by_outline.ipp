#pragma once

#include <earthwork/io/cut_fill_by_outline.hpp>
#include <earthwork/io/detail/strips/strip_pair.hpp>
#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/detail/pieces/local_pieces.hpp>

#include <vector>

namespace earthwork {

namespace detail {

/// Adds to each outline's sum what two surfaces have inside it.
inline void add_by_outline(std::span<volumes> sums, const surface& ground, const surface& design,
                           std::span<const named_region> outlines, const execution& run) {
    const execution each = share_of(run, outlines.size());
    for_each_block(outlines.size(), run, "outlines", [&](std::size_t i) {
        const pieces site(ground, design, outlines[i].outline);
        if (is_small_part_of_tin(site)) {
            for_each_local_piece(site, [&](const piece& part) { add_volumes(sums[i], part); });
        } else if (!site.bounds().empty()) {
            sums[i] += cut_fill(ground, design, {outlines[i].outline, each});
        }
    });
}

}  // namespace detail

EARTHWORK_INLINE std::vector<volumes> cut_fill_by_outline(const surface_source& ground,
                                                          const surface_source& design,
                                                          std::span<const named_region> outlines,
                                                          const execution& run) {
    std::vector<volumes> sums(outlines.size());
    const bool ground_leads = ground.as_strips() != nullptr;
    if (raster_strips* leader = (ground_leads ? ground : design).as_strips()) {
        const std::vector<raster_strips::strip> strips = leader->strips();
        const execution in_turn{1, run.on_progress};
        detail::for_each_block(strips.size(), in_turn, "outlines", [&](std::size_t i) {
            const detail::strip_pair strip =
                detail::read_strip(*leader, strips[i], ground_leads ? design : ground, false);
            if (strip.other) {
                detail::add_by_outline(sums, ground_leads ? strip.own : *strip.other,
                                       ground_leads ? *strip.other : strip.own, outlines,
                                       {.threads = run.threads});
            }
        });
    } else {
        detail::add_by_outline(sums, *ground.as_surface(), *design.as_surface(), outlines, run);
    }
    for (std::size_t i = 0; i < sums.size(); ++i) {
        sums[i] = detail::total_of_strips(sums[i], ground, design, outlines[i].outline);
    }
    return sums;
}

}  // namespace earthwork
