#pragma once

// A slope that ends at daylight all round grows by its area as it rises. One with open sides also
// gains whole fall lines there, which can be many times more. No formula gives how many, so a
// second grading, a little higher, measures it.

#include <earthwork/site/detail/works/site_works.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace earthwork::detail {

/// How many times faster than by their areas a zone's cut and fill change.
struct rate_factors {
    double cut = 1;
    double fill = 1;
};

/// For each zone, or none if no side is open.
/// @param lift Small beside the working heights.
[[nodiscard]] inline std::vector<rate_factors> open_side_factors(const site_works& works,
                                                                 const site_job& job, double lift) {
    // Of the slopes' own face. Smaller sides are the ragged edge that any rough ground gives.
    constexpr double worth_measuring = 0.02;
    const std::vector<side_slopes> zones = zone_slopes(job);
    if (zones.empty()) {
        return {};
    }
    const std::vector<graded_pad>& pads = works.grading->pads;
    const auto is_open = [&](std::size_t i) {
        const side_slopes& slopes = zones[i];
        return std::isfinite(slopes.cut + slopes.fill) &&
               pads[i].walls.around >
                   worth_measuring * (pads[i].cut_face_area + pads[i].fill_face_area);
    };
    std::vector<plane> lifted = works.planes;
    bool any = false;
    for (std::size_t i = 0; i < pads.size(); ++i) {
        lifted[i].z0 += lift;
        any = any || is_open(i);
    }
    if (!any) {
        return {};
    }
    const pad_grading higher = grade_terraces(job, lifted);
    std::vector<volumes> areas(pads.size());  // In cut and in fill.
    for (const site_portion& portion : works.portions) {
        areas[portion.zone].cut += portion.sum.cut_area.amount;
        areas[portion.zone].fill += portion.sum.area.amount - portion.sum.cut_area.amount;
    }
    // The slopes gain `volume`, where faces of this slope account for their mean area in plan.
    const auto factor = [&](double volume, double faces, double slope, double area) {
        const double more = volume / lift - faces / 2 / std::hypot(1.0, slope);
        return more > 0 && area > 0 ? 1 + more / area : 1;
    };
    std::vector<rate_factors> factors(pads.size());
    for (std::size_t i = 0; i < pads.size(); ++i) {
        if (is_open(i)) {
            const graded_pad& now = pads[i];
            const graded_pad& then = higher.pads[i];
            factors[i] = {
                factor(now.slopes.cut - then.slopes.cut, now.cut_face_area + then.cut_face_area,
                       zones[i].cut, areas[i].cut),
                factor(then.slopes.fill - now.slopes.fill, now.fill_face_area + then.fill_face_area,
                       zones[i].fill, areas[i].fill)};
        }
    }
    return factors;
}

/// The factors last measured, which spare the second grading of any design close by.
class open_side_rates {
public:
    /// Scales the areas that give the rates of each zone's cut and fill.
    void apply(site_works& works, const std::vector<double>& x, const site_job& job, double lift) {
        // In lifts. Over less, the factors differ by little more than the ground's roughness.
        constexpr double close_by = 10;
        if (!std::ranges::equal(
                x, at_, [&](double a, double b) { return std::abs(a - b) <= close_by * lift; })) {
            factors_ = open_side_factors(works, job, lift);
            at_ = x;
        }
        if (!factors_.empty()) {
            for (site_portion& portion : works.portions) {
                portion.sum.scale_rates(factors_[portion.zone].cut, factors_[portion.zone].fill);
            }
        }
    }

private:
    std::vector<double> at_;  ///< The parameters of the design that they were measured on.
    std::vector<rate_factors> factors_;
};

}  // namespace earthwork::detail
