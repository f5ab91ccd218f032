#pragma once

#include <earthwork/core/point.hpp>

namespace earthwork {

/// A line of one height. A closed one repeats its first place at the end.
struct contour {
    double height = 0;
    polyline line{};
};

}  // namespace earthwork
