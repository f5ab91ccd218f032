#pragma once

#include <earthwork/volume/detail/formulas/cell_figures.hpp>

namespace earthwork::method {

/// The cell is cut along a straight zero line, and each figure holds its area times the mean of its
/// corners' heights, zeros included (Mulin 1974, eq. 24-28).
/// Approximate: as `squares` in a cell of one sign. A mixed cell can be out by any share, even on
/// plane ground, and its fill less its cut is not its net.
struct mean_heights {
    static constexpr bool mean_if_one_sign = true;

    [[nodiscard]] volumes operator()(const cell& one) const {
        return detail::volumes_of_figures(
            one, [](const detail::cell_figure& figure) { return figure.mean_prism(); });
    }
};

}  // namespace earthwork::method
