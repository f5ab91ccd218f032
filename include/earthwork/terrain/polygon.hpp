#pragma once

#include <earthwork/core/point.hpp>

#include <vector>

namespace earthwork {

/// An outline and its holes. Each ring may wind either way, and may repeat its first point or not.
struct polygon {
    polyline outline{};
    std::vector<polyline> holes{};
};

}  // namespace earthwork
