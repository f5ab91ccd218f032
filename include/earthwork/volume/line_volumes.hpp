#pragma once

#include <earthwork/core/error.hpp>

#include <vector>

namespace earthwork {

/// The earthwork between two stations: cut in bank volume, fill as placed.
struct stretch {
    double from = 0;
    double to = 0;
    double cut = 0;
    double fill = 0;
};

/// The earthwork along a line.
struct line_volumes {
    double cut = 0;
    double fill = 0;
    std::vector<stretch> stretches{};  ///< In order of station.
    std::vector<warning> warnings{};

    [[nodiscard]] constexpr double net() const { return fill - cut; }
};

namespace detail {

inline void add_stretch(line_volumes& line, const stretch& part) {
    line.cut += part.cut;
    line.fill += part.fill;
    line.stretches.push_back(part);
}

}  // namespace detail
}  // namespace earthwork
