#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/site/detail/works/portion_sum.hpp>
#include <earthwork/site/site_job.hpp>
#include <earthwork/volume/cut_by_layer.hpp>
#include <earthwork/volume/detail/cartogram/assemble_cartogram.hpp>
#include <earthwork/volume/detail/pieces/pieces.hpp>
#include <earthwork/volume/layer_cut.hpp>
#include <earthwork/volume/pad.hpp>
#include <earthwork/volume/zero_line.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <variant>
#include <vector>

namespace earthwork::detail {

/// What one zone and one field have of one cell. A zone is a terrace, or the whole of any other
/// design.
struct site_portion {
    std::size_t cell;
    std::size_t field;
    std::size_t zone;
    portion_sum sum;
};

[[nodiscard]] inline volumes volumes_of_portion(const site_portion& portion) {
    return {portion.sum.cell.cut.volume, portion.sum.cell.fill.volume, portion.sum.cell.area};
}

/// All that one design takes to build, before any haul.
struct site_works {
    std::vector<plane> planes{};           ///< One for each zone, unless the design was given.
    std::optional<pad_grading> grading{};  ///< For terraces, and for a plane with slopes.
    grid_layout cells{};
    point2 origin{};  ///< Of all the sums.

    std::vector<site_portion> portions{};            ///< By cell, then field, then zone.
    std::vector<std::vector<parcel_sum>> parcels{};  ///< By zone, then field.
    zero_segments zero{};
    layered_volumes soil{};
    double method_area = 0;  ///< Of the cells that the job's formula gave.
};

/// The side slopes of each zone. None unless the design is graded as pads.
[[nodiscard]] inline std::vector<side_slopes> zone_slopes(const site_job& job) {
    std::vector<side_slopes> slopes;
    if (const auto* layout = std::get_if<terrace_layout>(&job.design)) {
        for (const site_terrace& one : layout->terraces) {
            slopes.push_back(one.slopes);
        }
    } else if (job.plane_slopes) {
        slopes.push_back(*job.plane_slopes);
    }
    return slopes;
}

/// Whether a plane runs out to daylight anywhere, and is not walled all round.
[[nodiscard]] inline bool has_plane_slopes(const site_job& job) {
    return job.plane_slopes &&
           std::isfinite((std::min)(job.plane_slopes->cut, job.plane_slopes->fill));
}

/// Carries a job's terraces, or its plane, out to daylight.
[[nodiscard]] EARTHWORK_INLINE pad_grading grade_terraces(const site_job& job,
                                                          const std::vector<plane>& planes);

/// Puts the job's formula in place of the exact volumes of the whole cells. The rates of change
/// stay exact.
EARTHWORK_INLINE void take_works_by_method(site_works& works, const site_job& job);

/// Measures a design of a prepared job: its planes, or with none the finished surface.
[[nodiscard]] EARTHWORK_INLINE site_works measure_works(const site_job& job,
                                                        std::vector<plane> planes);

/// The same for works whose planes and grading are set, zone by zone.
[[nodiscard]] EARTHWORK_INLINE site_works measure_zones(const site_job& job, site_works works,
                                                        const std::vector<pieces>& zones);

[[nodiscard]] inline double extra_spoil_of(const site_job& job) {
    double sum = 0;
    for (const spoil_source& source : job.extra_spoil) {
        sum += source.volume;
    }
    return sum;
}

/// As placed.
[[nodiscard]] inline double extra_fill_of(const site_job& job) {
    double sum = 0;
    for (const fill_demand& demand : job.extra_fill) {
        sum += demand.volume;
    }
    return sum;
}

/// The bank volume that the fill lacks, once all that the job states is counted.
[[nodiscard]] inline double shortfall_of(const site_job& job, const site_works& works) {
    const double usable = works.soil.total.cut - works.soil.unfit.value + extra_spoil_of(job);
    return (works.soil.total.fill + extra_fill_of(job)) / job.loosening - usable - job.imported +
           job.exported;
}

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/site/impl/site_works.ipp>
#include <earthwork/site/impl/works_by_method.ipp>
#endif
