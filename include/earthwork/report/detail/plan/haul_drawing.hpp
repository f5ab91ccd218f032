#pragma once

#include <earthwork/report/detail/plan/cartogram_figures.hpp>
#include <earthwork/report/detail/plan/check_cartogram.hpp>
#include <earthwork/report/detail/plan/haul_overlay.hpp>
#include <earthwork/report/detail/plan/plan_zones.hpp>

#include <algorithm>
#include <string>
#include <utility>

namespace earthwork::detail {

[[nodiscard]] inline std::string haul_drawing(working_height_reader heights, const cartogram& cells,
                                              const haul_plan& haul,
                                              const drawing_options& options) {
    check_cartogram(cells);
    drawing_sheet sheet("Haul plan", options);
    write_haul_totals(sheet, haul);
    const plan_frame frame(cells.layout, plan_room(sheet, 36, 26));
    draw_cut_and_fill(sheet, frame, std::move(heights), cells.zero_line);
    draw_obstacles(sheet, frame, options.obstacles);
    const haul_overlay overlay(haul, frame, {options.arrows});
    const point2 size = frame.paper().size();
    overlay.draw_arrows(sheet, std::clamp((std::min)(size.x, size.y) / 20, 4.0, 11.0));
    overlay.draw_pits(sheet);
    overlay.label_arrows(sheet, 9);
    sheet.bottom = frame.paper().high.y + 10;
    draw_scale_and_north(sheet, frame);
    return sheet.finish();
}

}  // namespace earthwork::detail
