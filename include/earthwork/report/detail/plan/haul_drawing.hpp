#pragma once

#include <earthwork/report/detail/plan/check_cartogram.hpp>
#include <earthwork/report/detail/plan/haul_overlay.hpp>
#include <earthwork/report/detail/plan/map_drawing.hpp>
#include <earthwork/report/detail/plan/plan_zones.hpp>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Upright, round the cells that the site touches.
[[nodiscard]] inline box worked_bounds(const cartogram& cells) {
    box bounds;
    for (std::size_t i = 0; i < cells.cells.size(); ++i) {
        for (std::size_t corner = 0; corner < 4 && cells.cells[i].area > 0; ++corner) {
            bounds.extend(cells.layout.node(i % cells.columns() + corner % 2,
                                            i / cells.columns() + corner / 2));
        }
    }
    return bounds.empty() ? cells.layout.bounds() : bounds;
}

/// North is up, as on the map.
[[nodiscard]] inline std::string haul_drawing(working_height_reader heights, const cartogram& cells,
                                              const haul_plan& haul, const drawing_options& options,
                                              const std::vector<map_mark>& marks = {}) {
    check_cartogram(cells);
    drawing_sheet sheet("Haul plan", options);
    write_haul_totals(sheet, haul);
    const box bounds = with_map_margin(worked_bounds(cells));
    const plan_frame frame(bounds.low, bounds.size(), 0, plan_room(sheet, 36, 16));
    draw_cut_and_fill(sheet, frame, std::move(heights), cells.zero_line);
    draw_obstacles(sheet, frame, options.obstacles);
    const haul_overlay overlay(haul, frame, {options.arrows}, -9);
    const point2 size = frame.paper().size();
    overlay.draw_arrows(sheet, std::clamp((std::min)(size.x, size.y) / 20, 4.0, 11.0));
    overlay.draw_pits(sheet);
    draw_marks(sheet, frame, marks);
    overlay.label_arrows(sheet, 9);
    draw_coordinates(sheet, frame);
    draw_scale_and_north(sheet, frame);
    return sheet.finish();
}

}  // namespace earthwork::detail
