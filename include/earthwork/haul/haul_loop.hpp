#pragma once

#include <cstdint>
#include <vector>

namespace earthwork {

/// Forward is towards higher stations.
enum class haul_direction : std::uint8_t { forward, backward };

/// A horizontal line that meets the mass curve at both ends, so the soil between them balances.
struct balance_line {
    double from = 0;
    double to = 0;
    double ordinate = 0;
};

/// The haul between two balance points: forward where the curve is above the line.
struct haul_loop {
    balance_line line{};
    haul_direction direction = haul_direction::forward;
    double volume = 0;
    double work = 0;             ///< Volume times distance: the area between curve and line.
    double overhaul_volume = 0;  ///< The part of `volume` that goes beyond the free haul.
    double overhaul = 0;         ///< The part of `work` that is done beyond the free haul.
    std::vector<balance_line> free_haul_lines{};  ///< What these cut off is all free haul.
};

}  // namespace earthwork
