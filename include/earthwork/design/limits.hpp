#pragma once

#include <earthwork/core/detail/messages/require.hpp>

#include <limits>
#include <string_view>

namespace earthwork {

/// The values from `low` to `high`, both included. Either end may be left open.
struct limits {
    double low = -std::numeric_limits<double>::infinity();
    double high = std::numeric_limits<double>::infinity();
};

/// How steeply a surface falls in one direction.
struct gradient {
    double slope = 0;    ///< Drop over run; negative if it rises that way.
    double azimuth = 0;  ///< Degrees clockwise from north.
};

namespace detail {

inline void check(const limits& range, std::string_view name) {
    if (!(range.low <= range.high) || (std::isinf(range.low) && range.low == range.high)) {
        throw invalid_input(
            text(name, " must run from low to high, not from ", range.low, " to ", range.high));
    }
}

inline void check(const gradient& fall, std::string_view name) {
    require_finite(fall.slope, text("the slope of ", name));
    require_finite(fall.azimuth, text("the azimuth of ", name));
}

}  // namespace detail
}  // namespace earthwork
