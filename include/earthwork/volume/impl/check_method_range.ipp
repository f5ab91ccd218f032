#pragma once

#include <earthwork/volume/check_method_range.hpp>
#include <earthwork/volume/detail/formulas/method_site.hpp>

#include <cmath>

namespace earthwork {
namespace detail {

/// The first node whose working height is furthest from zero.
struct deepest_node {
    double height = 0;
    std::size_t column = 0;
    std::size_t row = 0;

    deepest_node& operator+=(const deepest_node& other) {
        return *this = other.height > height ? other : *this;
    }
};

[[nodiscard]] inline std::optional<warning> doubt_squares(const deepest_node& deepest,
                                                          const grid_layout& layout,
                                                          double metres_per_unit) {
    require_positive(metres_per_unit, "the metres in a unit");
    constexpr double meant_for = 0.8;  // In metres.
    constexpr double height_rounding = 1e-9;
    if (deepest.height * metres_per_unit <= meant_for + height_rounding) {
        return std::nullopt;
    }
    const point2 place = layout.node(deepest.column, deepest.row);
    return warning{
        text("the method of squares was meant for working heights up to 0.8 m, but they reach ",
             about{deepest.height * metres_per_unit}, " m at ", place,
             ": single cells may be far from their exact volumes"),
        {.place = place}};
}

}  // namespace detail

EARTHWORK_INLINE std::optional<warning> check_method_range(const cartogram& cells,
                                                           double metres_per_unit) {
    detail::deepest_node deepest;
    for (std::size_t i = 0; cells.method == "squares" && i < cells.nodes.size(); ++i) {
        deepest += {std::abs(cells.nodes[i].working_height()), i % cells.layout.columns,
                    i / cells.layout.columns};
    }
    return detail::doubt_squares(deepest, cells.layout, metres_per_unit);
}

EARTHWORK_INLINE std::optional<warning> check_method_range(const surface& ground,
                                                           const surface& design,
                                                           std::string_view name,
                                                           const method_options& options,
                                                           double metres_per_unit) {
    if (name != "squares") {
        return std::nullopt;
    }
    const detail::method_site site(ground, design, options);
    const auto add = [](detail::deepest_node& deepest, const method::cell& one, std::size_t column,
                        std::size_t row) {
        for (std::size_t k = 0; k < one.corners.size(); ++k) {
            deepest += {std::abs(one.corners[k]), column + (k + 1) / 2 % 2, row + k / 2};
        }
    };
    return detail::doubt_squares(site.sum<detail::deepest_node>(options.run, "heights", add),
                                 site.layout(), metres_per_unit);
}

}  // namespace earthwork
