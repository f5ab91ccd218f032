#pragma once

#include <earthwork/haul/obstacle.hpp>
#include <earthwork/io/units.hpp>
#include <earthwork/terrain/region.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace earthwork {

/// Cut is hatched in both, so a drawing reads in greyscale.
enum class colour_scheme : std::uint8_t { red_cut, blue_cut };

struct drawing_options {
    std::string title{};                ///< Any text. Without one, the kind of drawing.
    std::optional<length_unit> unit{};  ///< Without one, the drawing says that none is stated.
    colour_scheme colours = colour_scheme::red_cut;
    /// Of the sheet, in pixels, from 600 to 20,000; 760 suits A4. It is at most 1.4 times as high.
    /// Without one it is 760, or up to 2,000 for a cartogram whose figures need the room.
    std::optional<double> width{};

    std::optional<region> boundary{};     ///< For plans: the one that the volumes were taken in.
    std::optional<std::size_t> arrows{};  ///< For haul, as in `bundle_options`.
    /// For the cut and fill map. Without one, a round interval that gives about fifteen heights.
    std::optional<double> contour_interval{};
    std::vector<obstacle> obstacles{};  ///< For haul: drawn under the arrows.
};

}  // namespace earthwork
