#pragma once

#include <earthwork/measure/detail/difference/difference_sweep.hpp>
#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/detail/grid/aligned.hpp>
#include <earthwork/volume/detail/pieces/local_pieces.hpp>
#include <earthwork/volume/detail/tracts/site_parts.hpp>

namespace earthwork::detail {

[[nodiscard]] inline volumes sum_beyond(const pieces& site, const difference_request& request) {
    const double threshold = request.threshold;
    const site_parts parts(site,
                           {.working_heights = {{{the_design, threshold}, {the_ground}},
                                                {{the_design, -threshold}, {the_ground}}}},
                           request.run);
    return parts.sum(volumes{}, "threshold", [&](volumes& sum, std::size_t block) {
        parts.for_each(block, [&](const auto& part) { add_beyond(sum, part, threshold); });
    });
}

EARTHWORK_INLINE difference_sums sum_difference(const surface& ground, const surface& design,
                                                const difference_request& request) {
    const pieces site(ground, design, request.boundary);
    difference_sums sums;
    if (const std::optional<grid_pair> nodes = aligned_pair(ground, design)) {
        sums = difference_sweep(*nodes, request).sum();
    } else if (request.deepest_cut || is_small_part_of_tin(site)) {
        for_each_local_piece(
            site, [&](const piece& part) { add_difference(sums, part, request.threshold); });
    } else {
        sums.total = cut_fill(ground, design, {request.boundary, request.run});
        if (request.threshold < no_threshold) {
            sums.beyond = sum_beyond(site, request);
        }
    }
    const double missing = site.missing_area(sums.total.area);
    sums.total.missing_area = missing > negligible_share * sums.total.area ? missing : 0;
    return sums;
}

}  // namespace earthwork::detail
