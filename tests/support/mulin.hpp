#pragma once

#include <earthwork/terrain/grid.hpp>

#include <string_view>
#include <vector>

namespace support {

/// The 30 hectares of Mulin (1974), ch. V, as ground above a design level of 0, in cells of 100 m.
/// The rule `along_contours` stands for the diagonals that he drew.
[[nodiscard]] inline earthwork::grid mulin_site(
    earthwork::diagonal rule = earthwork::diagonal::along_contours, earthwork::point2 origin = {}) {
    using earthwork::diagonal;
    std::vector<double> heights{
        0.15, 2.25, 1.25,  -0.25, -1.2,  -0.7,   //
        1,    2,    1,     -1,    -2,    -2.5,   //
        2.25, 0.75, -0.25, -1.25, -2,    -2.45,  //
        1.5,  1,    0,     -1,    -1.6,  -2,     //
        1.25, 1.75, 0.75,  -0.5,  -0.65, -0.95,  //
        2.5,  0.5,  -0.8,  0,     -0.5,  -0.8,   //
        2.75, 2.25, 0.75,  -0.25, -0.25, -0.25,
    };
    std::vector<diagonal> drawn;
    if (rule == diagonal::along_contours) {
        for (const char mark : std::string_view(R"(//////////////\\\\\\\/\\\\\\\\)")) {
            drawn.push_back(mark == '/' ? diagonal::rising : diagonal::falling);
        }
    }
    return {
        std::move(heights),
        {.columns = 6, .rows = 7, .spacing = {100, 100}, .origin = origin},
        {.order = earthwork::row_order::north_first, .diagonals = rule, .cell_diagonals = drawn}};
}

}  // namespace support
