#pragma once

#include <earthwork/report/detail/plan/cartogram_drawing.hpp>
#include <earthwork/report/draw_cartogram.hpp>

namespace earthwork {
namespace detail {

EARTHWORK_INLINE std::string draw_cartogram_with_haul(const surface& ground, const surface& design,
                                                      const cartogram& cells, const haul_plan& haul,
                                                      const drawing_options& options) {
    return cartogram_drawing({ground, design, options.boundary}, cells, &haul, options);
}

}  // namespace detail

EARTHWORK_INLINE std::string draw_cartogram(const surface& ground, const surface& design,
                                            const cartogram& cells,
                                            const drawing_options& options) {
    return detail::cartogram_drawing({ground, design, options.boundary}, cells, nullptr, options);
}

}  // namespace earthwork
