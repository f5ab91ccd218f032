#pragma once

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/measure/detail/change/error_model.hpp>
#include <earthwork/measure/detail/change/variogram.hpp>
#include <earthwork/measure/detail/difference/sum_difference.hpp>
#include <earthwork/measure/estimate_survey_errors.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace earthwork {

namespace detail {

/// @param covered The bounds of the stable ground that both surveys have.
inline void doubt_reach(stable_ground& found, const box& covered, const surface& before,
                        const surface& after) {
    constexpr double least_share = 0.4;  // Of the way across the smaller survey.
    const auto width = [](const std::optional<box>& b) {
        return b ? std::hypot(b->size().x, b->size().y) : HUGE_VAL;
    };
    const double site = (std::min)(width(before.bounds()), width(after.bounds()));
    if (std::isfinite(site) && width(covered) < least_share * site) {
        found.warnings.push_back(
            hinted("the stable ground spans only ", quoted_length(width(covered)),
                   " of surveys that span ", quoted_length(site),
                   ", so a tilt would go unseen, and the uncertainty be too low; add "
                   "polygons on the other sides")
                .as_warning({.place = covered.centre()}));
    }
}

/// The mean change of the polygons, weighted by area, and its standard error if there are several.
inline void take_bias(stable_ground& found, const surface& before, const surface& after,
                      const region& stable, const execution& run) {
    std::vector<point3> means;
    std::vector<double> areas;
    box covered;
    for (const polygon& part : stable.polygons()) {
        const volumes own = sum_difference(before, after, {.boundary = part, .run = run}).total;
        if (own.area > 0) {
            means.push_back({0, 0, own.net() / own.area});
            areas.push_back(own.area);
            found.area += own.area;
            covered.extend(region(part).bounds());
        } else {
            const point2 place = region(part).bounds().centre();
            found.warnings.push_back(
                {text("the stable ground at ", place, " is not on both surveys, and is not used"),
                 {.place = place}});
        }
    }
    if (!means.empty()) {
        const auto fit = least_squares(means, areas, [](point2) { return std::array{1.0}; });
        found.bias = fit.coefficients[0];
        found.errors.systematic = fit.redundancy > 0 ? fit.height_error({}) : 0;
        doubt_reach(found, covered, before, after);
    }
}

}  // namespace detail

EARTHWORK_INLINE stable_ground estimate_survey_errors(const surface& before, const surface& after,
                                                      const region& stable, const execution& run) {
    const bool first = detail::first_is_coarser(before, after);
    const surface& survey = first ? before : after;
    const surface& other = first ? after : before;
    stable_ground found;
    detail::take_bias(found, before, after, stable, run);
    const double node_area = detail::mean_node_area(found.area, 1, survey, other, {stable, run});
    constexpr double least_nodes = 30;
    if (!(node_area > 0) || found.area < least_nodes * node_area) {
        detail::throw_hinted(detail::hinted(
            "both surveys cover an area of only ", detail::quoted_area(found.area),
            " of the stable ground, and its errors take ", least_nodes, " nodes or more"));
    }
    const detail::variogram sample = detail::sample_variogram(survey, other, stable, run);
    const double between_polygons = found.errors.systematic;
    found.spread = sample.spread;
    found.errors = detail::fit_variogram(sample);
    found.errors.systematic = (std::max)(
        between_polygons, uncertainty_of(found.area, node_area, found.errors).net / found.area);
    constexpr double at_the_end = 0.9;  // Of the longest lag.
    if (!sample.lags.empty() && found.errors.range > at_the_end * sample.lags.back().x &&
        found.errors.correlated > found.errors.random / 3) {
        found.warnings.push_back(
            detail::hinted(
                "the errors are still correlated at ", detail::quoted_length(found.errors.range),
                ", which is as far as the stable ground shows: a survey may be tilted or "
                "bowed, and the "
                "uncertainty too low")
                .as_warning());
    }
    return found;
}

}  // namespace earthwork
