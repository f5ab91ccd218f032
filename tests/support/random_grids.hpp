#pragma once

#include <earthwork/volume/detail/pieces/integrals.hpp>
#include <earthwork/volume/detail/pieces/pieces.hpp>

#include "support/methods.hpp"

namespace support {

/// The general overlay, which clips triangles and shares no arithmetic with the vector loop.
[[nodiscard]] inline ew::volumes by_pieces(const ew::surface& ground, const ew::surface& design,
                                           const std::optional<ew::region>& boundary = {}) {
    const ew::detail::pieces site(ground, design, boundary);
    ew::volumes total = site.sum(ew::volumes{}, {}, "volumes", ew::detail::add_volumes);
    total.missing_area = site.missing_area(total.area);
    return total;
}

[[nodiscard]] inline ew::grid_layout any_layout(dice& random, std::size_t columns = 36,
                                                std::size_t rows = 7) {
    ew::grid_layout layout{.columns = 2 + random.below(columns),
                           .rows = 2 + random.below(rows),
                           .spacing = {random.uniform(1, 9), random.uniform(1, 9)},
                           .origin = {random.uniform(0, 1e7), random.uniform(0, 1e7)},
                           .rotation = random.below(2) == 0 ? 0 : random.uniform(0, 360)};
    if (random.below(2) == 0) {
        for (std::size_t i = 0; i < layout.columns; ++i) {
            layout.column_offsets.push_back(3 * static_cast<double>(i) + random.uniform(0, 2));
        }
        for (std::size_t i = 0; i < layout.rows; ++i) {
            layout.row_offsets.push_back(5 * static_cast<double>(i) + random.uniform(0, 4));
        }
    }
    return layout;
}

/// With any height type, stride, row order, diagonals and mark for a missing height.
[[nodiscard]] inline ew::grid any_grid(dice& random, const ew::grid_layout& layout,
                                       double raised = 0) {
    ew::grid_options options{.order = static_cast<ew::row_order>(random.below(2)),
                             .column_stride = random.below(4) == 0 ? 2U : 1U,
                             .diagonals = static_cast<ew::diagonal>(random.below(3))};
    options.row_stride = layout.columns * options.column_stride + random.below(3);
    std::vector<ew::diagonal> rules((layout.columns - 1) * (layout.rows - 1));
    for (ew::diagonal& rule : rules) {
        rule = static_cast<ew::diagonal>(random.below(3));
    }
    if (random.below(3) == 0) {
        options.cell_diagonals = rules;
    }
    auto heights = rough_heights(random, options.row_stride * layout.rows);
    const double lift = raised + (random.below(3) == 0 ? 0.9 : 0);
    const std::array marks{ew::detail::no_height, HUGE_VAL, -HUGE_VAL, -9999.9};
    const double mark = marks[random.below(marks.size())];
    const double missing = random.below(2) == 0 ? 0.03 : 0;
    for (double& z : heights) {
        z = random.uniform() < missing ? mark : z + lift;
    }
    if (std::isfinite(mark)) {
        options.no_data = mark;
    }
    if (random.below(2) == 0) {
        std::vector<float> floats(heights.size());
        std::ranges::transform(heights, floats.begin(),
                               [](double z) { return static_cast<float>(z); });
        return {std::move(floats), layout, options};
    }
    return {std::move(heights), layout, options};
}

}  // namespace support
