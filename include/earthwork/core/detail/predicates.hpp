#pragma once

#include <earthwork/core/point.hpp>

#include <array>
#include <cmath>
#include <cstddef>

namespace earthwork::detail {

/// The sign of the determinant, summed without rounding as an expansion of doubles.
[[nodiscard]] inline int exact_orientation(point2 a, point2 b, point2 c) {
    std::array<double, 12> parts{};
    std::size_t size = 0;
    const auto add = [&](double carry) {
        for (std::size_t i = 0; i < size; ++i) {
            const double sum = carry + parts[i];
            const double taken = sum - carry;
            parts[i] = (carry - (sum - taken)) + (parts[i] - taken);
            carry = sum;
        }
        parts[size++] = carry;
    };
    for (const point2 factors : {point2{a.x, b.y}, point2{-a.y, b.x}, point2{b.x, c.y},
                                 point2{-b.y, c.x}, point2{c.x, a.y}, point2{-c.y, a.x}}) {
        const volatile double product = factors.x * factors.y;  // Never fused into a later sum.
        add(std::fma(factors.x, factors.y, -product));
        add(product);
    }
    while (size > 1 && parts[size - 1] == 0) {
        --size;
    }
    return static_cast<int>(parts[size - 1] > 0) - static_cast<int>(parts[size - 1] < 0);
}

/// Exactly: 1 if `c` lies left of the line from `a` to `b`, -1 if right, 0 if on it.
[[nodiscard]] inline int orientation(point2 a, point2 b, point2 c) {
    const double left = (a.x - c.x) * (b.y - c.y);
    const double right = (a.y - c.y) * (b.x - c.x);
    const double determinant = left - right;
    if (std::abs(determinant) > 4e-16 * (std::abs(left) + std::abs(right))) {
        return determinant > 0 ? 1 : -1;
    }
    return exact_orientation(a, b, c);
}

}  // namespace earthwork::detail
