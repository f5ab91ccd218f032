#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/terrain/region.hpp>

#include <optional>

namespace earthwork {

/// For `cut_fill`, and the other sums over two surfaces.
struct volume_options {
    std::optional<region> boundary{};  ///< Without one, all that both surfaces cover.
    execution run{};
};

}  // namespace earthwork
