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

/// Who issued a drawing or a page, and when. Each is any text, shown as it is given. One that is
/// empty is left out: nothing is taken from the clock or the machine.
struct title_block {
    std::string date{};      ///< Of issue.
    std::string author{};    ///< A person or a firm.
    std::string revision{};  ///< Such as `B`, or `2, for tender`.
    /// Without one, the drawings of a site or a road that have any of the others take its name.
    std::string project{};
};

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

    earthwork::title_block title_block{};  ///< Stands at the foot of the sheet.
    /// For maps: the depth or height at which the deepest colour begins. Without one, a round
    /// figure that suits the site.
    std::optional<double> colour_range{};
};

}  // namespace earthwork
