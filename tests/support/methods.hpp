#pragma once

#include <earthwork/volume/grid_cut_fill.hpp>

#include "support/check.hpp"

#include <limits>
#include <vector>

namespace support {

/// Every vector path that this processor can run.
[[nodiscard]] inline std::vector<ew::detail::vector_path> vector_paths() {
    using enum ew::detail::vector_path;
    std::vector<ew::detail::vector_path> paths;
    for (const auto path : {portable, avx2, avx512}) {
        if (path <= ew::detail::widest_path()) {
            paths.push_back(path);
        }
    }
    return paths;
}

/// Calls `visit(policy)` for each method that is a formula for one cell.
template <class Visit>
void for_each_cell_method(const Visit& visit) {
    using namespace ew::method;
    visit(triangles{});
    visit(squares{});
    visit(mean_heights{});
    visit(rectangles{});
    visit(unrolled_perimeter{});
    visit(sections{});
    visit(prismatoid{});
    visit(bilinear{});
}

/// Heights between -1 and 1, of which a fifth are exactly 0 and the share `missing` are NaN.
[[nodiscard]] inline std::vector<double> rough_heights(dice& random, std::size_t count,
                                                       double missing = 0) {
    std::vector<double> heights(count);
    for (double& z : heights) {
        z = random.below(5) == 0 ? 0 : random.uniform(-1, 1);
        z = random.uniform() < missing ? std::numeric_limits<double>::quiet_NaN() : z;
    }
    return heights;
}

/// `height(x, y)` at the nodes of a layout.
template <class Height>
[[nodiscard]] ew::grid grid_of(const ew::grid_layout& layout, const Height& height) {
    std::vector<double> heights;
    for (std::size_t row = 0; row < layout.rows; ++row) {
        for (std::size_t column = 0; column < layout.columns; ++column) {
            heights.push_back(height(layout.node(column, row).x, layout.node(column, row).y));
        }
    }
    return {std::move(heights), layout};
}

/// Cut and fill agree to a share of their sum, and so do the two areas.
inline void check_same_volumes(const ew::volumes& actual, const ew::volumes& expected,
                               double share = 1e-12) {
    const double volume = share * (expected.cut + expected.fill);
    const double area = share * (expected.area + expected.missing_area);
    CHECK(actual.cut == within(expected.cut, volume));
    CHECK(actual.fill == within(expected.fill, volume));
    CHECK(actual.area == within(expected.area, area));
    CHECK(actual.missing_area == within(expected.missing_area, area));
}

}  // namespace support
