#pragma once

#include <earthwork/report/require_memory.hpp>
#include <earthwork/site/detail/works/site_memory.hpp>
#include <earthwork/volume/detail/cartogram/cell_layout.hpp>

#include <variant>

namespace earthwork {

EARTHWORK_INLINE void require_memory(const surface& ground, const surface& design,
                                     const cartogram_options& options, cell_files written) {
    const detail::pieces site(ground, design, options.boundary);
    if (site.bounds().size().x > 0 && site.bounds().size().y > 0) {
        const detail::cell_cost cost = written == cell_files::maps ? detail::map_cell_cost
                                       : written == cell_files::tables
                                           ? detail::table_cell_cost
                                           : detail::cartogram_cell_cost;
        static_cast<void>(
            detail::cells_over(site, options.cell, options.origin, options.rotation, cost));
    }
}

EARTHWORK_INLINE void require_memory(const site_job& job, cell_files written) {
    // A design that is chosen to balance has about a route for each cell. A given one may have
    // none.
    const bool routes = job.balance && !std::holds_alternative<surface>(job.design);
    const detail::cell_cost maps = routes ? detail::routed_map_cell_cost : detail::map_cell_cost;
    detail::require_site_memory(job, written == cell_files::maps     ? maps
                                     : written == cell_files::tables ? detail::table_cell_cost
                                                                     : detail::site_cell_cost);
}

}  // namespace earthwork
