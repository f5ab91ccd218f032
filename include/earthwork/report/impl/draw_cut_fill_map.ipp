#pragma once

#include <earthwork/report/detail/plan/map_drawing.hpp>
#include <earthwork/report/draw_cut_fill_map.hpp>
#include <earthwork/volume/detail/pieces/pieces.hpp>
#include <earthwork/volume/make_cartogram.hpp>

namespace earthwork {

EARTHWORK_INLINE std::string draw_cut_fill_map(const surface& ground, const surface& design,
                                               const drawing_options& options) {
    const cartogram cells = make_cartogram(ground, design, {.boundary = options.boundary});
    const box bounds = detail::pieces(ground, design, options.boundary).bounds();
    const detail::working_height_reader heights(ground, design, options.boundary);
    const double interval = detail::usual_contour_interval(ground, bounds);
    return detail::map_drawing(ground, heights,
                               {detail::with_map_margin(bounds), cells.total, cells.zero_line,
                                detail::usual_tint_step(heights, bounds), interval},
                               options);
}

}  // namespace earthwork
