#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/io/detail/text/number.hpp>

#include <cmath>
#include <optional>
#include <string_view>

namespace earthwork::detail {

/// What stands on one side of the colon in `2H:1V`.
struct slope_side {
    std::optional<double> length{};
    char letter = 0;  ///< `h`, `v`, or 0 if it has none.
};

[[nodiscard]] inline slope_side side_of_slope(std::string_view words) {
    slope_side side;
    words = trimmed(words);
    if (!words.empty() && std::string_view("hHvV").find(words.back()) != std::string_view::npos) {
        side.letter = words.back() == 'h' || words.back() == 'H' ? 'h' : 'v';
        words.remove_suffix(1);
    }
    side.length = to_number(trimmed(words));
    return side;
}

/// Rise over run, from the two sides of a colon. Nothing unless they are a run and a rise, not both
/// zero and not both negative.
/// @throws invalid_input if they have no letters, and their order matters.
[[nodiscard]] inline std::optional<double> slope_between(const slope_side& first,
                                                         const slope_side& second) {
    if (!first.length || !second.length) {
        return std::nullopt;
    }
    const double a = *first.length;
    const double b = *second.length;
    if ((a == 0 && b == 0) || (a < 0 && b < 0)) {
        return std::nullopt;
    }
    if (first.letter == 0 && second.letter == 0) {
        if (a == b) {
            return 1;
        }
        throw invalid_input(text("the slope ", a, ':', b, " is ambiguous: write ", a, "H:", b,
                                 "V or ", b, "V:", a, "H for a rise of ", b, " in a run of ", a,
                                 ", and ", a, "V:", b, "H or ", b, "H:", a, "V for a rise of ", a,
                                 " in a run of ", b));
    }
    if (first.letter == 0 || second.letter == 0 || first.letter == second.letter) {
        return std::nullopt;
    }
    const double rise = first.letter == 'v' ? a : b;
    const double run = first.letter == 'v' ? b : a;
    return run != 0 ? rise / run : std::copysign(HUGE_VAL, rise);
}

}  // namespace earthwork::detail
