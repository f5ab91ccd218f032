#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/measure/detail/difference/difference_sums.hpp>
#include <earthwork/terrain/region.hpp>
#include <earthwork/terrain/surface.hpp>

#include <optional>

namespace earthwork::detail {

struct difference_request {
    std::optional<region> boundary{};
    double threshold = no_threshold;
    bool deepest_cut = false;  ///< Whether that is needed. It takes a boundary.
    execution run{};
};

/// `cut_fill`, and what else is asked, by the quickest way that these surfaces allow.
[[nodiscard]] EARTHWORK_INLINE difference_sums sum_difference(const surface& ground,
                                                              const surface& design,
                                                              const difference_request& request);

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/measure/impl/sum_difference.ipp>
#endif
