#pragma once

#include <earthwork/volume/detail/soil/topsoil_stripper.hpp>
#include <earthwork/volume/detail/tracts/site_parts.hpp>
#include <earthwork/volume/strip_topsoil.hpp>

namespace earthwork {

EARTHWORK_INLINE stripped_site strip_topsoil(const surface& ground, const surface& design,
                                             const topsoil_depths& depths,
                                             const volume_options& options) {
    detail::check(depths);
    const detail::pieces site(ground, design, options.boundary);
    const detail::site_parts parts(site, detail::rules_under(depths), options.run);
    const auto strip_block = [&](std::size_t block) {
        stripped_site sum;
        detail::topsoil_stripper stripper(depths, site.origin());
        parts.for_each(block, [&](auto& whole) {
            stripper.split(whole, sum.topsoil,
                           [&](const auto& part) { add_volumes(sum.total, part); });
        });
        return sum;
    };
    stripped_site all;
    for (const stripped_site& sum : parts.map("topsoil", strip_block)) {
        all.total += sum.total;
        all.topsoil += sum.topsoil;
    }
    all.total.missing_area = site.missing_area(all.total.area);
    return all;
}

}  // namespace earthwork
