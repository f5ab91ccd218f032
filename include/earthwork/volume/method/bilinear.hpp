#pragma once

#include <earthwork/volume/detail/formulas/bilinear_patch.hpp>
#include <earthwork/volume/method/cell.hpp>

namespace earthwork::method {

/// The exact cut and fill of the bilinear patch through the corners, in closed form. It needs no
/// diagonal, and its net is that of `squares`. On smooth ground its error is of second order.
struct bilinear {
    static constexpr bool mean_if_one_sign = true;

    [[nodiscard]] volumes operator()(const cell& one) const {
        const auto& [sw, se, ne, nw] = one.corners;
        return {one.area() * detail::bilinear_fill(-sw, -se, -ne, -nw),
                one.area() * detail::bilinear_fill(sw, se, ne, nw), one.area()};
    }
};

}  // namespace earthwork::method
