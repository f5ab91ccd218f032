#pragma once

#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/detail/grid/aligned.hpp>
#include <earthwork/volume/detail/tracts/sum_volumes.hpp>

namespace earthwork {

EARTHWORK_INLINE volumes cut_fill(const surface& ground, const surface& design,
                                  const volume_options& options) {
    if (const auto total =
            detail::aligned_cut_fill(ground, design, options.boundary, options.run)) {
        return *total;
    }
    const detail::pieces site(ground, design, options.boundary);
    volumes total = detail::sum_volumes({site, {}, options.run});
    total.missing_area = site.missing_area(total.area);
    return total;
}

}  // namespace earthwork
