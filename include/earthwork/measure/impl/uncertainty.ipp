#pragma once

#include <earthwork/measure/detail/change/error_model.hpp>
#include <earthwork/measure/uncertainty.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include <cmath>
#include <numbers>

namespace earthwork {

EARTHWORK_INLINE volume_uncertainty uncertainty_of(double area, double node_area,
                                                   const survey_errors& errors) {
    detail::require_not_negative(area, "the area");
    detail::require_not_negative(node_area, "the area of a node");
    detail::require_not_negative(errors.random, "the random error");
    detail::require_not_negative(errors.correlated, "the correlated error");
    detail::require_not_negative(errors.range, "the range of the correlated error");
    detail::require_not_negative(errors.systematic, "the systematic error");
    volume_uncertainty found{.random = errors.random * std::sqrt(area * node_area),
                             .systematic = errors.systematic * area};
    if (errors.correlated > 0) {
        if (errors.range == 0) {
            detail::refuse_with_option(
                "a correlated error needs the distance that it reaches: give ", "range");
        }
        const double ranges = std::sqrt(area / std::numbers::pi) / errors.range;  // In its radius.
        const double share =
            ranges > 1 ? 1 / (5 * ranges * ranges) : 1 - ranges + ranges * ranges * ranges / 5;
        found.correlated = errors.correlated * area * std::sqrt(share);
    }
    found.net = std::hypot(found.random, found.correlated, found.systematic);
    return found;
}

EARTHWORK_INLINE volume_uncertainty uncertainty_of(const surface& survey, const surface& other,
                                                   const survey_errors& errors,
                                                   const volume_options& options) {
    const double area = cut_fill(survey, other, options).area;
    return uncertainty_of(area, detail::mean_node_area(area, errors.random, survey, other, options),
                          errors);
}

}  // namespace earthwork
