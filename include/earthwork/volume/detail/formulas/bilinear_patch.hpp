#pragma once

// The exact fill under a bilinear patch. The patch is ruled: each section across it is straight. It
// is cut where a side changes sign, and between those cuts the sections' areas integrate in closed
// form.

#include <algorithm>
#include <cmath>
#include <utility>

namespace earthwork::detail {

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

}  // namespace earthwork::detail
