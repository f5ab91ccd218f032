#pragma once

#include <earthwork/terrain/detail/polygon/join_segments.hpp>
#include <earthwork/volume/detail/cartogram/zero_segments.hpp>
#include <earthwork/volume/detail/tracts/site_parts.hpp>
#include <earthwork/volume/zero_line.hpp>

#include <cmath>
#include <utility>

namespace earthwork {

EARTHWORK_INLINE std::vector<polyline> zero_line(const surface& ground, const surface& design,
                                                 const volume_options& options) {
    const detail::pieces site(ground, design, options.boundary);
    const detail::site_parts parts(site, {.detail = detail::tract_detail::none}, options.run);
    auto found =
        parts.sum(detail::zero_segments{}, "zero line", [&](auto& line, std::size_t block) {
            parts.for_each(block, [&](const auto& part) { line.add(part); });
        });
    return detail::join_segments(std::move(found.segments), site.origin());
}

}  // namespace earthwork
