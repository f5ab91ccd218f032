#pragma once

#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/core/point.hpp>

#include <array>
#include <charconv>
#include <cmath>
#include <concepts>
#include <string>
#include <string_view>

namespace earthwork::detail {

// Out of line, which keeps the many messages from slowing every build that includes them.

EARTHWORK_OUT_OF_LINE inline void append(std::string& out, std::string_view words) {
    out += words;
}

EARTHWORK_OUT_OF_LINE inline void append(std::string& out, char letter) {
    out += letter;
}

template <std::integral Integer>
EARTHWORK_OUT_OF_LINE void append(std::string& out, Integer value) {
    append(out, std::to_string(value));
}

/// Twelve digits show a millimetre at 1e7 and hide rounding.
template <std::floating_point Real>
EARTHWORK_OUT_OF_LINE void append(std::string& out, Real value) {
    std::array<char, 32> digits{};
    const auto written = std::to_chars(digits.data(), digits.data() + digits.size(),
                                       static_cast<double>(value), std::chars_format::general, 12);
    append(out, std::string_view(digits.data(), written.ptr));
}

/// A measured volume, area or distance in a message, where further digits would be noise.
struct about {
    double value;
};

/// Two decimals, or three digits if it is below 1.
inline void append(std::string& out, about measure) {
    const double size = std::abs(measure.value);
    const double scale =
        size > 1e-200 && size < 1 ? std::pow(10, 2 - std::floor(std::log10(size))) : 100;
    append(out, std::round(measure.value * scale) / scale);
}

inline void append(std::string& out, point2 place) {
    out += '(';
    append(out, place.x);
    out += ", ";
    append(out, place.y);
    out += ')';
}

/// Words, numbers and places joined into a message, the same in every locale.
template <class... Parts>
[[nodiscard]] std::string text(const Parts&... parts) {
    std::string out;
    (append(out, parts), ...);
    return out;
}

}  // namespace earthwork::detail
