#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/measure/detail/difference/difference_sums.hpp>
#include <earthwork/terrain/region.hpp>

#include <optional>

namespace earthwork::detail {

struct difference_request {
    std::optional<region> boundary{};
    double threshold = no_threshold;
    bool deepest_cut = false;  ///< Whether that is needed. It takes a boundary.
    execution run{};
};

}  // namespace earthwork::detail
