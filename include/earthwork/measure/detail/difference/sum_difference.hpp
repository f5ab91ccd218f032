#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/measure/detail/difference/difference_request.hpp>
#include <earthwork/terrain/surface.hpp>

namespace earthwork::detail {

/// `cut_fill`, and what else is asked, by the quickest way that these surfaces allow.
[[nodiscard]] EARTHWORK_INLINE difference_sums sum_difference(const surface& ground,
                                                              const surface& design,
                                                              const difference_request& request);

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/measure/impl/sum_difference.ipp>
#endif
