#pragma once

#include <earthwork/volume/section_areas.hpp>

namespace earthwork::detail {

struct section_strip;

EARTHWORK_INLINE void add_strip(section_area& areas, const section_strip& strip);

}  // namespace earthwork::detail
