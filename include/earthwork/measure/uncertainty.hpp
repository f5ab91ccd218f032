#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/volume_options.hpp>

namespace earthwork {

/// The errors of the difference between two surfaces, each as one standard deviation in height.
struct survey_errors {
    double random = 0;      ///< At each node, and independent of its neighbours'.
    double correlated = 0;  ///< Shared by places within `range`, with a spherical variogram.
    double range = 0;
    double systematic = 0;  ///< The same everywhere, as from a benchmark.
};

/// What each error makes of a net volume, as one standard deviation.
struct volume_uncertainty {
    double random = 0;
    double correlated = 0;
    double systematic = 0;
    double net = 0;  ///< The three in quadrature.

    /// Half the width of the interval that holds the true net 95 times in 100.
    [[nodiscard]] constexpr double margin_95() const { return 1.959963984540054 * net; }
};

/// How far to trust the net of `cut_fill(survey, other)`, over the area A that both cover.
///
/// The random error gives σ √(Σ a²), where a is the area that a node of `survey` stands for: a
/// quarter of each cell or a third of each face beside it, as far as that is inside the boundary
/// and `other` has a height at its centre. The correlated one is by Rolstad and others (2009), for
/// a circle of that area, which errs on the safe side for a long site. The systematic one is σ A.
/// @throws invalid_input for an error below 0, a correlated one without a range, or a random one
/// where `survey` is a level or a plane.
/// @throws cancelled
[[nodiscard]] EARTHWORK_INLINE volume_uncertainty
uncertainty_of(const surface& survey, const surface& other, const survey_errors& errors,
               const volume_options& options = {});

/// The same for a volume from anywhere, over `area`, of nodes that each stand for `node_area`.
[[nodiscard]] EARTHWORK_INLINE volume_uncertainty uncertainty_of(double area, double node_area,
                                                                 const survey_errors& errors);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/measure/impl/uncertainty.ipp>
#endif
