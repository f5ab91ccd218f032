#pragma once

#include <earthwork/report/detail/plan/cartogram_figures.hpp>
#include <earthwork/report/detail/plan/check_cartogram.hpp>
#include <earthwork/report/detail/plan/haul_overlay.hpp>
#include <earthwork/report/detail/plan/plan_zones.hpp>

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

namespace earthwork::detail {

[[nodiscard]] inline std::string cartogram_drawing(working_height_reader heights,
                                                   const cartogram& cells, const haul_plan* haul,
                                                   const drawing_options& options) {
    check_cartogram(cells);
    constexpr double sides = 76;
    constexpr double roomy_cell = 66;
    const double roomy = (std::max)(roomy_cell * static_cast<double>(cells.columns()) + 2 * sides,
                                    (roomy_cell * static_cast<double>(cells.rows()) + 380) / 1.4);
    drawing_sheet sheet("Cartogram of earthworks", options,
                        std::clamp(roomy, a4_sheet_width, 2000.0));
    write_totals(sheet, cells.total, heights);
    if (haul != nullptr) {
        write_haul_totals(sheet, *haul);
    }
    box room = plan_room(sheet, sides, 40);
    room.low.x -= 20;
    room.high.x -= 20;
    const plan_frame frame(cells.layout, room);
    const cartogram_figures figures(cells, frame, sheet.units.volume());
    sheet.note_topsoil(heights.topsoil());
    draw_cut_and_fill(sheet, frame, std::move(heights), cells.zero_line);
    draw_obstacles(sheet, frame, options.obstacles);
    figures.draw_grid(sheet);
    if (!cells.method.empty()) {
        sheet.note(text("Whole cells are by the method ", cells.method, '.'));
    }

    std::optional<haul_overlay> overlay;
    if (haul != nullptr) {
        overlay.emplace(*haul, frame, bundle_options{options.arrows});
        figures.reserve_volumes(sheet);
        overlay->draw_arrows(sheet, 5);
        overlay->draw_pits(sheet);
    }
    figures.write_volumes(sheet);
    figures.write_nodes(sheet);
    figures.write_numbers(sheet);
    figures.write_row_totals(sheet);
    if (overlay) {
        overlay->label_arrows(sheet, 8);
    }
    figures.write_column_totals(sheet);
    draw_scale_and_north(sheet, frame);
    sheet.note("Each figure is rounded on its own.");
    return sheet.finish();
}

}  // namespace earthwork::detail
