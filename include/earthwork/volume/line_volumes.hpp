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

}  // namespace earthwork

#include <earthwork/volume/impl/line_volumes.hpp>
