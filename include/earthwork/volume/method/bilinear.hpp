#pragma once

#include <earthwork/volume/method/cell.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace earthwork {
namespace detail {

/// The integral of t^2 / (1 - k t) from 0 to 1, where k = 1 - `ratio` and 0 < `ratio` <= 1.
[[nodiscard]] inline double tapered_moment(double ratio) {
    const double k = 1 - ratio;
    if (k > 0.25) {
        return (-std::log(ratio) - k - k * k / 2) / (k * k * k);
    }
    double series = 0;
    for (int n = 28; n >= 3; --n) {
        series = series * k + 1.0 / n;
    }
    return series;
}

/// The working heights at the two ends of a straight section.
struct ruling_ends {
    double high;
    double low;
};

/// The mean depth of fill between two sections of a bilinear patch, neither end changing sign.
[[nodiscard]] inline double ruled_fill(ruling_ends a, ruling_ends b) {
    if (a.high + b.high < a.low + b.low) {
        std::swap(a.high, a.low);
        std::swap(b.high, b.low);
    }
    if (a.high + b.high <= 0) {
        return 0;
    }
    if (a.low + b.low >= 0) {
        return (a.high + a.low + b.high + b.low) / 4;
    }
    // Each section holds high^2 / (2 (high - low)).
    if (a.high - a.low < b.high - b.low) {
        std::swap(a, b);
    }
    const double drop = a.high - a.low;
    const double ratio = (b.high - b.low) / drop;
    if (ratio <= 0) {
        return a.high * a.high / (4 * drop);
    }
    const double moment = tapered_moment(ratio);
    return (a.high * a.high * ((1 - ratio) / 2 + ratio * ratio * moment) +
            a.high * b.high * (1 - 2 * ratio * moment) + b.high * b.high * moment) /
           (2 * drop);
}

/// The mean depth of fill under a bilinear patch.
[[nodiscard]] inline double bilinear_fill(double sw, double se, double ne, double nw) {
    const auto zero_at = [](double from, double to) {
        return from * to < 0 ? from / (from - to) : 0.0;
    };
    const auto section = [&](double t) {
        return ruling_ends{(1 - t) * sw + t * se, (1 - t) * nw + t * ne};
    };
    double fill = 0;
    double from = 0;
    const double south = zero_at(sw, se);
    const double north = zero_at(nw, ne);
    for (const double to : {(std::min)(south, north), (std::max)(south, north), 1.0}) {
        if (to > from) {
            fill += (to - from) * ruled_fill(section(from), section(to));
        }
        from = to;
    }
    return fill;
}

}  // namespace detail

namespace method {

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

}  // namespace method
}  // namespace earthwork
