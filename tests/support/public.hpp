#pragma once

// The tests in tests/public are programs as users write them against a release. They name every
// public function, type and member. Add to them; a change that breaks one breaks a user.

#include <earthwork/earthwork.hpp>

#include "support/check.hpp"

namespace support {

/// Compiles only if each member is there, and of that type.
template <class Type, std::same_as<Type>... Members>
constexpr void are(const Members&... /*members*/) {}

/// Ground over 60 by 40 that rises to the east from 9 to 11.
[[nodiscard]] inline ew::grid public_ramp() {
    std::vector<double> heights;
    for (int row = 0; row < 5; ++row) {
        for (int column = 0; column < 7; ++column) {
            heights.push_back(9 + column / 3.0);
        }
    }
    return {heights, {.columns = 7, .rows = 5, .spacing = {10, 10}}};
}

inline constexpr ew::box public_site{{0, 0}, {60, 40}};

/// The cut, and the fill, of that ground at level 10.
inline constexpr double public_wedge = 600;

}  // namespace support
