#pragma once

#include <earthwork/core/detail/messages/text.hpp>
#include <earthwork/core/detail/runtime/hints.hpp>

#include <array>
#include <charconv>
#include <cmath>
#include <string>

namespace earthwork::detail {

/// Twelve digits show a millimetre at 1e7 and hide rounding.
EARTHWORK_OUT_OF_LINE inline void append_real(std::string& out, double value) {
    std::array<char, 32> digits{};
    const auto written = std::to_chars(digits.data(), digits.data() + digits.size(), value,
                                       std::chars_format::general, 12);
    out += std::string_view(digits.data(), written.ptr);
}

[[nodiscard]] inline double rounded_measure(double value) {
    constexpr double least_scaled = 1e-200;  // Far below this, the scale would overflow.
    const double size = std::abs(value);
    const double scale =
        size > least_scaled && size < 1 ? std::pow(10, 2 - std::floor(std::log10(size))) : 100;
    return std::round(value * scale) / scale;
}

/// To a millimetre or so, which finds any place on a site. One that is all below 1 keeps more.
[[nodiscard]] inline point2 place_to_quote(point2 place) {
    const double scale = std::abs(place.x) < 1 && std::abs(place.y) < 1 ? 1e9 : 1e3;
    const auto rounded = [scale](double value) {
        constexpr double without_decimals = 1e12;
        // The sum turns minus zero into zero.
        return std::abs(value) < without_decimals ? std::round(value * scale) / scale + 0.0 : value;
    };
    return {rounded(place.x), rounded(place.y)};
}

EARTHWORK_INLINE void text_part::append_to(std::string& out) const {
    switch (kind_) {
        case kind::words: out += words_; break;
        case kind::letter: out += static_cast<char>(whole_); break;
        case kind::integer: out += std::to_string(static_cast<std::int64_t>(whole_)); break;
        case kind::count: out += std::to_string(whole_); break;
        case kind::real: append_real(out, real_); break;
        case kind::measure: append_real(out, rounded_measure(real_)); break;
        case kind::place:
            out += '(';
            append_real(out, place_to_quote(place_).x);
            out += ", ";
            append_real(out, place_to_quote(place_).y);
            out += ')';
            break;
    }
}

EARTHWORK_OUT_OF_LINE EARTHWORK_INLINE std::string join_text(
    std::initializer_list<text_part> parts) {
    std::string out;
    for (const text_part& part : parts) {
        append(out, part);
    }
    return out;
}

}  // namespace earthwork::detail
