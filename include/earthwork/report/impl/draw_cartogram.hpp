#pragma once

#include <earthwork/report/draw_cartogram.hpp>

#include <string>

namespace earthwork {
namespace detail {

[[nodiscard]] EARTHWORK_INLINE std::string draw_cartogram_with_haul(const surface& ground,
                                                                    const surface& design,
                                                                    const cartogram& cells,
                                                                    const haul_plan& haul,
                                                                    const drawing_options& options);

}  // namespace detail

template <std::same_as<haul_plan> Plan>
std::string draw_cartogram(const surface& ground, const surface& design, const cartogram& cells,
                           const Plan& haul, const drawing_options& options) {
    return detail::draw_cartogram_with_haul(ground, design, cells, haul, options);
}

}  // namespace earthwork
