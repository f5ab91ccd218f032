#pragma once

#include <earthwork/terrain/region.hpp>

namespace earthwork::detail {

struct region_access {
    [[nodiscard]] static const region_shape& shape(const region& area) { return *area.shape_; }
};

}  // namespace earthwork::detail
