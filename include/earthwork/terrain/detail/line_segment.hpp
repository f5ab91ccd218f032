#pragma once

#include <earthwork/core/point.hpp>

namespace earthwork::detail {

/// A directed bit of a line.
struct line_segment {
    point2 from;
    point2 to;
};

}  // namespace earthwork::detail
