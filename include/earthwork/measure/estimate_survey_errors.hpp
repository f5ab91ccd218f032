#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/measure/uncertainty.hpp>
#include <earthwork/terrain/region.hpp>

#include <vector>

namespace earthwork {

/// What ground that has not moved says of two surveys.
struct stable_ground {
    double area = 0;    ///< That both surveys cover.
    double bias = 0;    ///< The exact mean of after less before.
    double spread = 0;  ///< The standard deviation of that difference at the nodes.
    /// The nugget, sill and range of a spherical variogram. `systematic` is the standard error of
    /// the bias, and so what is left once that is removed: by the variogram, or by how the
    /// polygons disagree if that is more.
    survey_errors errors{};
    std::vector<warning> warnings{};
};

/// Takes all that differs inside `stable` as error, at the nodes of the coarser survey. It cannot
/// see a correlation that reaches further than the stable ground does, so spread that round the
/// site.
/// @throws invalid_input if both surveys cover fewer than 30 nodes of it.
/// @throws cancelled
[[nodiscard]] EARTHWORK_INLINE stable_ground estimate_survey_errors(const surface& before,
                                                                    const surface& after,
                                                                    const region& stable,
                                                                    const execution& run = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/measure/impl/estimate_survey_errors.ipp>
#endif
