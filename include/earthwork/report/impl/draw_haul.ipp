#pragma once

#include <earthwork/report/detail/plan/haul_drawing.hpp>
#include <earthwork/report/draw_haul.hpp>

namespace earthwork {

EARTHWORK_INLINE std::string draw_haul(const surface& ground, const surface& design,
                                       const cartogram& cells, const haul_plan& haul,
                                       const drawing_options& options) {
    return detail::haul_drawing({ground, design, options.boundary}, cells, haul, options);
}

}  // namespace earthwork
