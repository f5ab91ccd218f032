#pragma once

#include <earthwork/volume/detail/formulas/cell_figures.hpp>

#include <cmath>

namespace earthwork::method {

/// The cell is cut along a straight zero line, and each figure holds its area times the mean height
/// along its perimeter; a triangle is a pyramid (Baran and Marushchak 2011, eq. 18-24).
/// Approximate: as `squares` in a cell of one sign. A mixed cell can be out by any share, and its
/// fill less its cut is not its net.
struct unrolled_perimeter {
    static constexpr bool mean_if_one_sign = true;

    [[nodiscard]] volumes operator()(const cell& one) const {
        return detail::volumes_of_figures(one, [](const detail::cell_figure& figure) {
            if (figure.count == 3) {
                return figure.mean_prism();
            }
            double perimeter = 0;
            double unrolled = 0;
            for (std::size_t i = 0; i < figure.count; ++i) {
                const point2 side = to_point2(figure[i + 1]) - to_point2(figure[i]);
                const double length = std::sqrt(detail::dot(side, side));
                perimeter += length;
                unrolled += length * (figure[i].z + figure[i + 1].z) / 2;
            }
            return perimeter > 0 ? figure.area() * unrolled / perimeter : 0.0;
        });
    }
};

}  // namespace earthwork::method
