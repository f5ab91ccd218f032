#pragma once

#include <earthwork/volume/detail/tracts/tract.hpp>

#include <algorithm>
#include <cmath>

namespace earthwork::detail {

/// What piles and change ask of the working height over a site.
struct difference_sums {
    volumes total{};
    volumes beyond{};                ///< Where it is further from zero than a threshold.
    double deepest_cut = -HUGE_VAL;  ///< The most that the ground is above the design.

    difference_sums& operator+=(const difference_sums& other) {
        total += other.total;
        beyond += other.beyond;
        deepest_cut = (std::max)(deepest_cut, other.deepest_cut);
        return *this;
    }
};

/// The threshold that nothing is beyond.
inline constexpr double no_threshold = HUGE_VAL;

/// Adds the parts of a piece whose working height is further from zero than `threshold`.
inline void add_beyond(volumes& sum, const piece& part, double threshold) {
    for (const double sign : {-1.0, 1.0}) {
        const auto excess = [&](const corner& c) { return sign * c.working_height() - threshold; };
        if (std::ranges::any_of(part, [&](const corner& c) { return excess(c) > 0; })) {
            piece kept;
            clip(part, excess, kept);
            add_volumes(sum, kept);
        }
    }
}

/// The same for a tract that the threshold's contours do not enter.
inline void add_beyond(volumes& sum, const tract& part, double threshold) {
    if (std::abs(part.working_height()) > threshold) {
        add_volumes(sum, part);
    }
}

inline void add_difference(difference_sums& sums, const piece& part, double threshold) {
    if (part.empty()) {
        return;
    }
    add_volumes(sums.total, part);
    for (const corner& c : part) {
        sums.deepest_cut = (std::max)(sums.deepest_cut, -c.working_height());
    }
    if (threshold < no_threshold) {
        add_beyond(sums.beyond, part, threshold);
    }
}

}  // namespace earthwork::detail
