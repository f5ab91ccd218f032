#pragma once

#include <earthwork/core/detail/messages/text.hpp>
#include <earthwork/io/units.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>
#include <string>
#include <utility>

namespace earthwork::detail {

/// Less than this share of a volume is what rounding leaves of a balance, and is not shown.
inline constexpr double speck_share = 1e-7;

/// A number as a drawing shows it, in any locale: with a true minus, never minus zero, and a dash
/// for what is no number.
[[nodiscard]] inline std::string fixed_figure(double value, int decimals) {
    if (!std::isfinite(value)) {
        return "–";
    }
    std::array<char, 340> digits{};
    const auto written = std::to_chars(digits.data(), digits.data() + digits.size(),
                                       std::abs(value), std::chars_format::fixed, decimals);
    const std::string size(digits.data(), written.ptr);
    return value < 0 && size.find_first_not_of("0.") != std::string::npos ? "−" + size : size;
}

/// The same with commas between thousands.
[[nodiscard]] inline std::string grouped_figure(double value, int decimals = 0) {
    std::string figure = fixed_figure(value, decimals);
    const std::size_t first = figure.find_first_of("0123456789");
    std::size_t at = (std::min)(figure.find('.'), figure.size());
    while (first != std::string::npos && at > first + 3) {
        at -= 3;
        figure.insert(at, 1, ',');
    }
    return figure;
}

/// The same with a plus, unless it rounds to zero.
[[nodiscard]] inline std::string signed_figure(double value, int decimals) {
    const std::string figure = grouped_figure(value, decimals);
    return value > 0 && figure.find_first_of("123456789") != std::string::npos ? "+" + figure
                                                                               : figure;
}

/// With no more decimals than it needs, and at most `decimals`.
[[nodiscard]] inline std::string short_figure(double value, int decimals = 4) {
    std::string figure = grouped_figure(value, decimals);
    if (figure.find('.') != std::string::npos) {
        figure.erase(figure.find_last_not_of('0') + 1);
        figure.erase(figure.find_last_not_of('.') + 1);
    }
    return figure;
}

/// With two decimals, or up to four if it has them.
[[nodiscard]] inline std::string price_figure(double value) {
    std::string figure = grouped_figure(value, 4);
    for (int i = 0; i < 2 && figure.back() == '0'; ++i) {
        figure.pop_back();
    }
    return figure;
}

/// "1 route", "3,272 routes".
[[nodiscard]] inline std::string count_figure(std::size_t count, std::string_view noun) {
    return text(grouped_figure(static_cast<double>(count)), ' ', noun, count == 1 ? "" : "s");
}

/// "E 512,000, N 6,204,000.5".
[[nodiscard]] inline std::string place_figure(point2 place) {
    return text("E ", short_figure(place.x, 2), ", N ", short_figure(place.y, 2));
}

/// The decimals that show at least three digits of `largest`, up to six.
[[nodiscard]] inline int decimals_for(double largest) {
    if (!(largest > 0) || largest >= 100) {
        return 0;
    }
    return static_cast<int>((std::min)(6.0, 2 - std::floor(std::log10(largest))));
}

/// A unit that figures are read in, which need not be the one that they are computed in.
struct shown_unit {
    std::string symbol;
    double size = 1;  ///< In the unit that is computed in: 27 for a cubic yard.

    shown_unit() = default;
    shown_unit(const char* own) : symbol(own) {}
    shown_unit(std::string own, double in_own_units = 1)
        : symbol(std::move(own)), size(in_own_units) {}

    [[nodiscard]] double of(double value) const { return value / size; }
};

/// Quantities with their unit. A job in feet is read in cubic yards.
struct unit_words {
    std::optional<length_unit> unit;

    [[nodiscard]] std::string length() const {
        if (!unit) {
            return "units";
        }
        return *unit == length_unit::us_survey_foot ? "US ft" : std::string(unit_symbol(*unit));
    }
    [[nodiscard]] std::string area() const { return length() + "²"; }
    [[nodiscard]] shown_unit cube() const { return length() + "³"; }  ///< As CSV and JSON have it.
    [[nodiscard]] shown_unit volume() const {
        return cubic_yards(0, unit) ? shown_unit("yd³", cubic_feet_per_cubic_yard) : cube();
    }
    [[nodiscard]] shown_unit work() const {
        return {volume().symbol + "·" + length(), volume().size};
    }

    [[nodiscard]] std::string length(double value) const { return with(value, length()); }
    [[nodiscard]] std::string area(double value) const { return with(value, area()); }
    [[nodiscard]] std::string volume(double value) const { return with(value, volume()); }
    [[nodiscard]] std::string work(double value) const { return with(value, work()); }

    /// A chosen size, such as a cell's.
    [[nodiscard]] std::string size(double value) const {
        return text(short_figure(value), ' ', length());
    }

    [[nodiscard]] std::string statement() const {
        return unit ? text("Lengths and heights in ", length(), ", volumes in ", volume().symbol,
                           unit == length_unit::us_survey_foot ? " of 27 US ft³." : ".")
                    : "No unit is stated: lengths are in the survey's own, volumes in its cube.";
    }

    [[nodiscard]] static std::string with(double value, const shown_unit& shown) {
        const double size = std::abs(shown.of(value));
        return text(
            grouped_figure(shown.of(value), size < 5e-4 ? 0 : (std::min)(3, decimals_for(size))),
            ' ', shown.symbol);
    }
};

}  // namespace earthwork::detail
