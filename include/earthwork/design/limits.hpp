#pragma once

#include <earthwork/core/error.hpp>

#include <limits>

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

}  // namespace earthwork
