#pragma once

#include <earthwork/core/box.hpp>

#include <cmath>

namespace earthwork::detail {

/// A directed bit of a line.
struct line_segment {
    point2 from;
    point2 to;
};

/// Whether it comes into a box, edges included, by the separating axis test.
[[nodiscard]] inline bool meets(const line_segment& line, const box& window) {
    box own{line.from, line.from};
    own.extend(line.to);
    const point2 along = line.to - line.from;
    return own.meets(window) &&
           2 * std::abs(cross(along, window.centre() - line.from)) <=
               std::abs(along.x) * window.size().y + std::abs(along.y) * window.size().x;
}

}  // namespace earthwork::detail
