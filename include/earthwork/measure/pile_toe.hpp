#pragma once

#include <earthwork/core/point.hpp>

#include <vector>

namespace earthwork {

/// The ground along a pile's outline. Holes in the outline are no part of it.
struct pile_toe {
    double length = 0;   ///< In plan, with the three below.
    double missing = 0;  ///< Over voids, or off the survey.
    double skipped = 0;
    double given = 0;
    // Of the rest and of what was given; NaN if there is none.
    double lowest = 0;
    double highest = 0;
    double mean = 0;
    double roughness = 0;            ///< The root mean square of its heights about its plane.
    std::vector<polyline> unused{};  ///< The stretches that are missing or skipped.
};

}  // namespace earthwork
