#pragma once

#include <earthwork/io/detail/text/hinted_text.hpp>
#include <earthwork/io/file_summary.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>

// What the lowest and highest heights of two files say of their units and datums.
namespace earthwork::detail {

[[nodiscard]] inline std::string heights_in_words(const file_summary& file) {
    return text(file.file, file.name.empty() ? "" : "#", file.name, " (", about{file.lowest},
                " to ", about{file.highest}, ')');
}

[[nodiscard]] inline std::optional<warning> heights_apart(const file_summary& ground,
                                                          const file_summary& design) {
    const double gap = (std::max)(design.lowest - ground.highest, ground.lowest - design.highest);
    const double unit = metres_in(ground.coordinates.unit.value_or(length_unit::metre));
    if (gap <=
        (std::max)({30 / unit, ground.highest - ground.lowest, design.highest - design.lowest})) {
        return std::nullopt;
    }
    return warning{text("the heights of ", heights_in_words(ground), " and of ",
                        heights_in_words(design), " lie at least ", std::round(gap),
                        " apart; check their datum and unit")};
}

/// A warning if the heights of one file, taken as feet, would be those of the other in metres.
/// Either both ends of their ranges agree so, or the ranges lie well apart and would then meet.
/// @param may_lie_deep Whether `other` is a layer, which may lie far below the ground.
[[nodiscard]] inline std::optional<warning> feet_for_metres(const file_summary& ground,
                                                            const file_summary& other,
                                                            bool may_lie_deep) {
    if (ground.states_height_unit && other.states_height_unit) {
        return std::nullopt;
    }
    const auto size = [](const file_summary& file) {
        return std::abs(file.lowest) + std::abs(file.highest);
    };
    const bool other_larger = size(other) > size(ground);
    const file_summary& feet = other_larger ? other : ground;
    const file_summary& metres = other_larger ? ground : other;
    const double low = metres_in(length_unit::foot) * feet.lowest;
    const double high = metres_in(length_unit::foot) * feet.highest;
    // A design departs from its ground, so the two agree to a twentieth at best.
    const double slack = 0.05 * size(metres) / 2;
    // Nearer to the datum than these, real earthworks often treble a height.
    constexpr double least_size = 1;
    constexpr double least_gap = 5;
    const double span = (std::min)(high - low, metres.highest - metres.lowest);
    const bool ends_agree =
        std::abs(low - metres.lowest) + std::abs(high - metres.highest) <= slack && span > slack &&
        size(metres) > least_size;
    const bool would_meet =
        (std::max)(feet.lowest - metres.highest, metres.lowest - feet.highest) > least_gap &&
        low <= metres.highest + slack && metres.lowest <= high + slack &&
        (!may_lie_deep || other.highest >= ground.lowest);
    if (!ends_agree && !would_meet) {
        return std::nullopt;
    }
    const std::optional<length_unit> unit = ground.coordinates.unit;
    const bool job_in_feet = unit && unit != length_unit::metre;
    const file_summary& odd = job_in_feet ? metres : feet;
    const char* symbol = job_in_feet ? "m" : "ft";
    const hinted_text doubt = hinted(
        "the heights of ", heights_in_words(feet), " and of ", heights_in_words(metres),
        " are in the ratio 3.28, as feet are to metres; check their datum and unit, and if those "
        "of ",
        odd.file, " are in ", symbol, ", give ", unit ? "" : hinted(hint("unit", "m"), " and "),
        hint(odd.states_height_unit ? "assume.height_unit" : "height_unit", symbol));
    return warning{doubt.words, {.elements = {&odd == &ground ? 0U : 1U}}, doubt.hints};
}

}  // namespace earthwork::detail
