#pragma once

#include <earthwork/site/detail/works/patch_sums.hpp>
#include <earthwork/volume/cut_by_layer.hpp>
#include <earthwork/volume/detail/cartogram/assemble_cartogram.hpp>
#include <earthwork/volume/detail/cartogram/cell_layout.hpp>
#include <earthwork/volume/grade_pads.hpp>

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// What one zone and one field have of one cell. A zone is a terrace, or the whole of any other
/// design.
struct site_patch {
    std::size_t cell;
    std::size_t field;
    std::size_t zone;
    patch_sum sum;
};

[[nodiscard]] inline volumes volumes_of_patch(const site_patch& patch) {
    return {patch.sum.cell.cut.volume, patch.sum.cell.fill.volume, patch.sum.cell.area};
}

/// All that one design takes to build, before any haul.
struct site_works {
    std::vector<plane> planes{};           ///< One for each zone, unless the design was given.
    std::optional<pad_grading> grading{};  ///< For terraces.
    grid_layout cells{};
    point2 origin{};  ///< Of all the sums.

    std::vector<site_patch> patches{};               ///< By cell, then field, then zone.
    std::vector<std::vector<parcel_sum>> parcels{};  ///< By zone, then field.
    zero_segments zero{};
    layered_volumes soil{};
};

[[nodiscard]] inline std::vector<pieces> zones_of(const site_job& job, site_works& works) {
    const auto* layout = std::get_if<terrace_layout>(&job.design);
    if (layout == nullptr) {
        const surface design =
            works.planes.empty() ? std::get<surface>(job.design) : surface(works.planes[0]);
        return {pieces(job.ground, design, job.boundary)};
    }
    std::vector<pad> pads;
    for (std::size_t i = 0; i < works.planes.size(); ++i) {
        const site_terrace& one = layout->terraces[i];
        pads.push_back({one.terrace.outline, works.planes[i], one.slopes, one.terrace.name});
    }
    works.grading = grade_pads(job.ground, pads, {.boundary = job.boundary, .run = job.run});
    std::vector<pieces> zones;
    for (const graded_pad& graded : works.grading->pads) {
        zones.emplace_back(job.ground, graded.design, job.boundary);
    }
    return zones;
}

inline void add_zone(site_works& works, const site_job& job, const pieces& zone,
                     std::vector<double>& unsurveyed) {
    const site_parts parts(zone, patch_summer::rules_for(job, works.cells), job.run);
    const auto sum_block = [&](std::size_t block) {
        patch_summer summer(job, works.cells, works.origin);
        parts.for_each(block, [&](auto& whole) {
            shift(whole, zone.origin() - works.origin);
            summer.add(whole);
        });
        return std::move(summer).take();
    };
    const std::size_t fields = job.fields.size() + 1;
    std::vector<parcel_sum> parcels(fields, {std::vector<solid>(job.strata.layers.size())});
    for (patch_block& block : parts.map("volumes", sum_block)) {
        for (const auto& [key, sum] : std::exchange(block.patches, {})) {
            works.patches.push_back({key / fields, key % fields, works.parcels.size(), sum});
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

/// Sorts the patches, and joins the shares that several blocks have of one.
inline void merge_patches(std::vector<site_patch>& patches) {
    const auto key = [](const site_patch& p) { return std::tuple(p.cell, p.field, p.zone); };
    std::vector<std::size_t> order(patches.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return key(patches[i]); });
    std::vector<site_patch> merged;
    for (const std::size_t i : order) {
        if (!merged.empty() && key(merged.back()) == key(patches[i])) {
            merged.back().sum += patches[i].sum;
        } else {
            merged.push_back(patches[i]);
        }
    }
    patches = std::move(merged);
}

/// Measures a design of a prepared job: its planes, or with none the finished surface.
[[nodiscard]] inline site_works measure_works(const site_job& job, std::vector<plane> planes) {
    site_works works{.planes = std::move(planes)};
    const std::vector<pieces> zones = zones_of(job, works);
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
    merge_patches(works.patches);

    layered_volumes& soil = works.soil;
    soil.total = total_of(works.patches, volumes_of_patch);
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

[[nodiscard]] inline double extra_spoil_of(const site_job& job) {
    double sum = 0;
    for (const spoil_source& source : job.extra_spoil) {
        sum += source.volume;
    }
    return sum;
}

/// The bank volume that the fill lacks, once all that the job states is counted.
[[nodiscard]] inline double shortfall_of(const site_job& job, const site_works& works) {
    const double usable = works.soil.total.cut - works.soil.unfit.value + extra_spoil_of(job);
    return works.soil.total.fill / job.loosening - usable - job.imported + job.exported;
}

}  // namespace earthwork::detail
