#pragma once

#include <earthwork/io/detail/text/words.hpp>

#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

// Decimal text to the nearest double, in any locale and with either decimal mark. Numbers of survey
// size take Clinger's fast path ("How to read floating point numbers accurately", 1990), and the
// rest go to `from_chars`, or to `strtod` where the library has none for doubles. The
// measured reasons for not using those or fast_float throughout are in docs/architecture.md.

namespace earthwork::detail {

/// Appends the fewest digits that read back as the same number, with no exponent at everyday sizes.
template <std::floating_point Real>
void append_exact(std::string& out, Real value) {
    std::array<char, 48> digits{};
    const auto size = static_cast<double>(std::abs(value));
    const bool everyday = size == 0 || (size > 1e-5 && size < 1e15);
    const auto written =
        std::to_chars(digits.data(), digits.data() + digits.size(), value,
                      everyday ? std::chars_format::fixed : std::chars_format::scientific);
    out.append(digits.data(), written.ptr);
}

/// The digits in `mantissa`, passing over its decimal mark, times ten to the `exponent`.
[[nodiscard]] inline double round_decimal(std::string_view mantissa, std::int64_t exponent) {
#if defined(__cpp_lib_to_chars)
    if (std::array<char, 64> digits{}; mantissa.size() < 40) {
        char* end = std::ranges::copy_if(mantissa, digits.data(), is_digit).out;
        *end++ = 'e';
        end = std::to_chars(end, digits.data() + digits.size(), exponent).ptr;
        if (double value = 0; std::from_chars(digits.data(), end, value).ec == std::errc{}) {
            return value;
        }
    }
#endif
    // With no decimal mark left, the process's locale has no say.
    std::string digits(mantissa);
    std::erase_if(digits, [](char c) { return !is_digit(c); });
    return std::strtod(text(digits, 'e', exponent).c_str(), nullptr);
}

/// Reads `e-12` at `at` into `exponent`, if it is there. Returns where it ends.
inline const char* scan_exponent(const char* at, const char* end, std::int64_t& exponent) {
    const char* digit = at + 1;
    const bool negative = digit != end && *digit == '-';
    digit += digit != end && (negative || *digit == '+') ? 1 : 0;
    std::int64_t power = 0;
    for (; digit != end && is_digit(*digit); at = ++digit) {
        power = (std::min<std::int64_t>)(power * 10 + (*digit - '0'), 1'000'000'000'000);
    }
    exponent += negative ? -power : power;
    return at;
}

/// Appends the digits at `at` to `whole`, which wraps around after 19. Returns where they end.
inline const char* scan_digits(const char* at, const char* end, std::uint64_t& whole) {
    for (; at != end; ++at) {
        const unsigned digit = static_cast<unsigned char>(*at) - unsigned{'0'};
        if (digit > 9) {
            break;
        }
        whole = whole * 10 + digit;
    }
    return at;
}

/// Reads the finite decimal number that starts at `at`, correctly rounded. Returns where it ends,
/// or null if there is none.
inline const char* scan_number(const char* at, const char* end, char mark, double& value) {
    static constexpr std::array<double, 23> powers{1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    const bool negative = at != end && *at == '-';
    if (at != end && (negative || *at == '+')) {
        ++at;
    }
    const char* const first = at;
    std::uint64_t whole = 0;
    at = scan_digits(at, end, whole);
    std::int64_t digits = at - first;
    std::int64_t exponent = 0;
    if (at != end && *at == mark) {
        const char* const from = at + 1;
        at = scan_digits(from, end, whole);
        exponent = from - at;
        digits -= exponent;
    }
    if (digits == 0) {
        return nullptr;
    }
    const std::string_view mantissa(first, at);
    if (at != end && (*at | 0x20) == 'e') {
        at = scan_exponent(at, end, exponent);
    }
    if (digits <= 19 && whole <= std::uint64_t{1} << 53U && exponent <= 0 && exponent >= -22) {
        // Clinger (1990): both operands are exact, so the one division rounds correctly.
        value = static_cast<double>(static_cast<std::int64_t>(whole)) /
                powers[static_cast<std::size_t>(-exponent)];
    } else if (value = round_decimal(mantissa, exponent); !std::isfinite(value)) {
        return nullptr;
    }
    if (negative) {
        value = -value;
    }
    return at;
}

/// The finite number that is all of `word`.
[[nodiscard]] inline std::optional<double> to_number(std::string_view word, char mark = '.') {
    const char* const end = word.data() + word.size();
    double value = 0;
    if (word.empty() || scan_number(word.data(), end, mark, value) != end) {
        return std::nullopt;
    }
    return value;
}

/// Where no comma can part two numbers, so that one must be a decimal mark.
[[nodiscard]] inline std::optional<double> to_number_either_mark(std::string_view word) {
    const auto number = to_number(word);
    return number ? number : to_number(word, ',');
}

/// How one file writes its numbers.
struct number_style {
    char mark = '.';
    /// Whether the file sets off thousands, so that `1,234` beside a decimal point is a number.
    bool grouped = false;
    bool stations = false;  ///< Whether `1+250.00` is a number.
};

/// With the typesetter's minus, spaces and apostrophe as their ASCII kin.
[[nodiscard]] inline std::string with_ascii_signs(std::string_view word) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 6> signs{
        {{"\xe2\x88\x92", "-"},
         {"\xe2\x80\x93", "-"},
         {"\xc2\xa0", " "},
         {"\xe2\x80\xaf", " "},
         {"\xe2\x80\x89", " "},
         {"\xe2\x80\x99", "'"}}};
    std::string out(word);
    for (const auto& [sign, ascii] : signs) {
        for (std::size_t at = out.find(sign); at != std::string::npos; at = out.find(sign, at)) {
            out.replace(at, sign.size(), ascii);
        }
    }
    return std::string(trimmed(out));
}

/// `1,455,644.37`, `1.455.644,37`, `1 455 644,37` or `1'455'644.37`.
[[nodiscard]] inline std::optional<double> to_grouped_number(std::string word, number_style style) {
    const std::size_t first = word.find_first_not_of("+-");
    const std::size_t gap = word.find_first_not_of("0123456789", first);
    if (gap == std::string::npos || gap == first || gap - first > 3 || word[first] == '0') {
        return std::nullopt;
    }
    const char sign = word[gap];
    const std::size_t end = (std::min)(word.find(style.mark), word.size());
    const bool doubtful = sign != '\'' && end == word.size() && end - gap == 4;
    if (std::string_view(".,' ").find(sign) == std::string_view::npos || end <= gap ||
        (end - gap) % 4 != 0 || (doubtful && !style.grouped)) {
        return std::nullopt;
    }
    for (std::size_t i = gap; i < word.size(); ++i) {
        const bool between_groups = i < end && (i - gap) % 4 == 0;
        if (i != end && (between_groups ? word[i] != sign : !is_digit(word[i]))) {
            return std::nullopt;
        }
    }
    std::erase(word, sign);
    return to_number(word, style.mark);
}

/// How many digits stand between a station's plus sign and its decimals; 0 for a plain number.
[[nodiscard]] inline std::size_t station_digits(std::string_view word) {
    const std::size_t plus = word.rfind('+');
    if (plus == std::string_view::npos || plus == 0 || !is_digit(word[plus - 1])) {
        return 0;
    }
    return (std::min)(word.find_first_not_of("0123456789", plus + 1), word.size()) - plus - 1;
}

/// `1+250.00` counts thousands and `12+50.00` hundreds: both are 1250. `K1+250` is too.
[[nodiscard]] inline std::optional<double> to_station(std::string word, char mark) {
    const std::size_t digits = station_digits(word);
    const std::size_t start = word.find_first_of("-0123456789");
    if (digits != 2 && digits != 3) {
        return std::nullopt;
    }
    if (start != 0 && !is_one_of(word_key(word.substr(0, start)), "k km pk sta ch")) {
        return std::nullopt;
    }
    word.erase(word.rfind('+'), 1);
    return to_number(std::string_view(word).substr(start), mark);
}

/// A number as a person or a spreadsheet writes it. A comma at its end parts it from the next.
[[nodiscard]] inline std::optional<double> to_written_number(std::string_view word,
                                                             number_style style) {
    if (word.ends_with(',')) {
        return std::nullopt;
    }
    if (const auto plain = to_number(word, style.mark)) {
        return plain;
    }
    if (word.size() > 64 || std::ranges::none_of(word, is_digit)) {
        return std::nullopt;
    }
    const std::string ascii = with_ascii_signs(word);
    if (const auto plain = to_number(ascii, style.mark)) {
        return plain;
    }
    return style.stations && station_digits(ascii) != 0 ? to_station(ascii, style.mark)
                                                        : to_grouped_number(ascii, style);
}

}  // namespace earthwork::detail
