#pragma once

#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/detail/grid/aligned.hpp>
#include <earthwork/volume/detail/tracts/site_parts.hpp>

namespace earthwork {

EARTHWORK_INLINE volumes cut_fill(const surface& ground, const surface& design,
                                  const volume_options& options) {
    if (const auto total =
            detail::aligned_cut_fill(ground, design, options.boundary, options.run)) {
        return *total;
    }
    const detail::pieces site(ground, design, options.boundary);
    const detail::site_parts parts(site, {}, options.run);
    volumes total = parts.sum(volumes{}, "volumes", [&](volumes& sum, std::size_t block) {
        parts.for_each(
            block, [&](const auto& part) { add_volumes(sum, part); }, &sum);
    });
    total.missing_area = site.missing_area(total.area);
    return total;
}

}  // namespace earthwork
