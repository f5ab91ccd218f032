#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/terrain/region.hpp>

#include <optional>

namespace earthwork {

/// Where the grid methods take their heights, on surfaces of any kind.
struct method_options {
    /// The side of square cells, at whose corners both surfaces are sampled. They start from the
    /// first node of the ground or else the design, if that is a grid, and otherwise from the
    /// site's south-west corner. Without a size they are that grid's own cells.
    std::optional<double> cell{};
    /// Only whole cells inside it count; for `pixels` on a grid's own cells, the centres inside.
    std::optional<region> boundary{};
    execution run{};
};

}  // namespace earthwork
