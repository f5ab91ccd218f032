#pragma once

#include <earthwork/volume/detail/formulas/cell_figures.hpp>

namespace earthwork::method {

/// The four sign cases of Baran and Marushchak (2011), eq. 25. A triangle is a pyramid, a pentagon
/// three prisms, and a trapezoid or a hexagon its area times a quarter of the sum of its heights.
/// Approximate: as `squares` in a cell of one sign. A mixed cell can be out by any share, and its
/// fill less its cut is not its net, so a balanced design does not show as one.
struct rectangles {
    static constexpr bool mean_if_one_sign = true;

    [[nodiscard]] volumes operator()(const cell& one) const {
        return detail::volumes_of_figures(one, [](const detail::cell_figure& figure) {
            switch (figure.count) {
                case 3: return figure.mean_prism();
                case 5: return detail::fanned_pentagon(figure);
                default: return figure.area() * figure.sum_of_depths() / 4;
            }
        });
    }
};

}  // namespace earthwork::method
