#pragma once

#include <earthwork/volume/section_template.hpp>

namespace earthwork::detail {

EARTHWORK_INLINE void check(const section_template& shape);

}  // namespace earthwork::detail
