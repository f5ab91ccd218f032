#pragma once

#include <earthwork/site/detail/works/portion_summer.hpp>
#include <earthwork/site/detail/works/site_works.hpp>
#include <earthwork/volume/cut_by_layer.hpp>
#include <earthwork/volume/detail/cartogram/assemble_cartogram.hpp>
#include <earthwork/volume/detail/cartogram/cell_layout.hpp>
#include <earthwork/volume/detail/tracts/site_parts.hpp>
#include <earthwork/volume/grade_pads.hpp>

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

namespace earthwork::detail {

EARTHWORK_INLINE pad_grading grade_terraces(const site_job& job, const std::vector<plane>& planes) {
    if (job.plane_slopes) {
        return grade_pads(job.ground, {{*job.boundary, planes[0], *job.plane_slopes, "plane"}},
                          {.run = job.run});
    }
    std::vector<pad> pads;
    for (const site_terrace& one : std::get<terrace_layout>(job.design).terraces) {
        pads.push_back({one.terrace.outline, planes[pads.size()], one.slopes, one.terrace.name});
    }
    return grade_pads(job.ground, pads, {.boundary = job.boundary, .run = job.run});
}

[[nodiscard]] inline std::vector<pieces> zones_of(const site_job& job, site_works& works) {
    if (zone_slopes(job).empty()) {
        const surface design =
            works.planes.empty() ? std::get<surface>(job.design) : surface(works.planes[0]);
        return {pieces(job.ground, design, job.boundary)};
    }
    works.grading = grade_terraces(job, works.planes);
    std::vector<pieces> zones;
    for (const graded_pad& graded : works.grading->pads) {
        zones.emplace_back(job.ground, graded.design, job.works_boundary());
    }
    return zones;
}

inline void add_zone(site_works& works, const site_job& job, const pieces& zone,
                     std::vector<double>& unsurveyed) {
    const site_parts parts(zone, portion_summer::rules_for(job, works.cells), job.run);
    const auto sum_block = [&](std::size_t block) {
        portion_summer summer(job, works.cells, works.origin);
        parts.for_each(block, [&](auto& whole) {
            shift(whole, zone.origin() - works.origin);
            summer.add(whole);
        });
        return std::move(summer).take();
    };
    const std::size_t fields = job.fields.size() + 1;
    std::vector<parcel_sum> parcels(fields, {std::vector<solid>(job.strata.layers.size())});
    for (portion_block& block : parts.map("volumes", sum_block)) {
        for (const auto& [key, sum] : std::exchange(block.portions, {})) {
            works.portions.push_back({key / fields, key % fields, works.parcels.size(), sum});
        }
        for (std::size_t field = 0; field < fields; ++field) {
            parcels[field] += block.parcels[field];
        }
        for (std::size_t top = 0; top < unsurveyed.size(); ++top) {
            unsurveyed[top] += block.unsurveyed[top];
        }
        works.zero += block.zero;
    }
    works.parcels.push_back(std::move(parcels));
}

/// Sorts the portions, and joins the shares that several blocks have of one.
inline void merge_portions(std::vector<site_portion>& portions) {
    const auto key = [](const site_portion& p) { return std::tuple(p.cell, p.field, p.zone); };
    std::vector<std::size_t> order(portions.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return key(portions[i]); });
    std::vector<site_portion> merged;
    for (const std::size_t i : order) {
        if (!merged.empty() && key(merged.back()) == key(portions[i])) {
            merged.back().sum += portions[i].sum;
        } else {
            merged.push_back(portions[i]);
        }
    }
    portions = std::move(merged);
}

EARTHWORK_INLINE site_works measure_works(const site_job& job, std::vector<plane> planes) {
    site_works works{.planes = std::move(planes)};
    const std::vector<pieces> zones = zones_of(job, works);
    return measure_zones(job, std::move(works), zones);
}

EARTHWORK_INLINE site_works measure_zones(const site_job& job, site_works works,
                                          const std::vector<pieces>& zones) {
    box bounds;
    for (const pieces& zone : zones) {
        bounds.extend(zone.bounds());
    }
    works.cells = cells_over(bounds, job.cell, job.origin, job.rotation);
    works.origin = zones.front().origin();
    std::vector<double> unsurveyed(job.strata.tops.size());
    for (const pieces& zone : zones) {
        add_zone(works, job, zone, unsurveyed);
    }
    merge_portions(works.portions);
    if (!job.method.exact() && !works.portions.empty()) {
        take_works_by_method(works, job);
    }

    layered_volumes& soil = works.soil;
    soil.total = total_of(works.portions, volumes_of_portion);
    if (soil.total.area <= 0) {
        refuse_empty_site();
    }
    soil.total.missing_area = works.grading ? works.grading->total.missing_area
                                            : zones.front().missing_area(soil.total.area);
    parcel_sum all{std::vector<solid>(job.strata.layers.size())};
    for (const std::vector<parcel_sum>& zone : works.parcels) {
        for (const parcel_sum& parcel : zone) {
            all += parcel;
        }
    }
    soil.topsoil = all.topsoil;
    soil.warnings = unsurveyed_tops(job.strata, unsurveyed, soil.total.area);
    price_layers(soil, job.strata, all.layers, works.origin);
    return works;
}

}  // namespace earthwork::detail
