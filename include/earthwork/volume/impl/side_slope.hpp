#pragma once

#include <earthwork/volume/side_slope.hpp>

namespace earthwork::detail {

EARTHWORK_INLINE void check(const side_slopes& slopes);

}  // namespace earthwork::detail
