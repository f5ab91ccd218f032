#pragma once

#include <earthwork/volume/detail/overlay/grid_overlay.hpp>
#include <earthwork/volume/detail/tracts/site_parts.hpp>

namespace earthwork::detail {

/// The cut, the fill and the area of a site. Since they are all that is wanted, two grids are
/// overlaid in vector registers where they have no tracts.
[[nodiscard]] inline volumes sum_volumes(const site_parts& parts) {
    const grid_view* const ground = parts.site().ground().as_grid();
    const grid_view* const design = parts.site().design().as_grid();
    return parts.sum(volumes{}, "volumes", [&](volumes& sum, std::size_t block) {
        const auto add = [&](const auto& part) { add_volumes(sum, part); };
        if (!parts.has_tracts() || ground == nullptr || design == nullptr) {
            parts.for_each(block, add);
            return;
        }
        grid_overlay overlay(*ground, *design, parts.ground_leads(), parts.path());
        const auto add_window = [&](const cell_window& cells) { sum += overlay.sum(cells); };
        parts.visit_block(block, {add, add, window_visitor(add_window)});
    });
}

}  // namespace earthwork::detail
