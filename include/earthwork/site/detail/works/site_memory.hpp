#pragma once

#include <earthwork/site/site_job.hpp>
#include <earthwork/volume/detail/cartogram/cell_layout.hpp>

#include <algorithm>
#include <variant>

namespace earthwork::detail {

/// Side slopes are not known yet, and not counted. Any other fault of the job is left for its
/// check.
/// @throws invalid_input for cells that cannot fit in memory.
inline void require_site_memory(const site_job& job, cell_cost cost) {
    if (!job.cell) {
        return;
    }
    const auto* layout = std::get_if<terrace_layout>(&job.design);
    if (layout == nullptr) {
        const auto* finished = std::get_if<surface>(&job.design);
        const pieces site(job.ground, finished != nullptr ? *finished : surface(), job.boundary);
        if (site.bounds().size().x > 0 && site.bounds().size().y > 0) {
            static_cast<void>(cells_over(site, job.cell, job.origin, job.rotation, cost));
        }
        return;
    }
    box extent;
    for (const site_terrace& one : layout->terraces) {
        extent.extend(pieces(job.ground, surface(), one.terrace.outline).bounds());
    }
    const auto covered = [&] {
        double area = 0;
        for (const site_terrace& one : layout->terraces) {
            area += cut_fill(job.ground, surface(), {.boundary = one.terrace.outline}).area;
        }
        return job.boundary ? (std::min)(area, job.boundary->area()) : area;
    };
    if (!extent.empty()) {
        static_cast<void>(cells_over(extent, job.cell, job.origin, job.rotation, cost, covered));
    }
}

}  // namespace earthwork::detail
