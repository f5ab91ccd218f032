#pragma once

// A spreadsheet often ends in rows that sum up its columns. They hold as many numbers as a point,
// so they are told by their label and by their arithmetic.

#include <earthwork/io/detail/text/text_rows.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <string_view>

namespace earthwork::detail {

enum class summary_kind : std::uint8_t { none, sum, mean, extreme, other };

/// What a label such as `Total:`, `Grand total` or `Std. dev.` calls its row.
[[nodiscard]] inline summary_kind summary_named(std::string_view label) {
    constexpr std::size_t longest = 24;
    if (label.size() < 2 || label.size() > longest || is_digit(label.back())) {
        return summary_kind::none;
    }
    const std::string key = word_key(label);
    if (is_one_of(
            key,
            "total totals grandtotal subtotal sum sums summe gesamt gesamtsumme somme suma "
            "soma somma totale totaal razem \xce\xa3 \xe2\x88\x91 "
            "\xd0\x98\xd1\x82\xd0\xbe\xd0\xb3\xd0\xbe \xd0\x92\xd1\x81\xd0\xb5\xd0\xb3\xd0\xbe")) {
        return summary_kind::sum;
    }
    if (is_one_of(key,
                  "mean means average averages avg mittel mittelwert durchschnitt moyenne "
                  "promedio media gemiddelde")) {
        return summary_kind::mean;
    }
    if (is_one_of(key, "min max minimum maximum minima maxima lowest highest")) {
        return summary_kind::extreme;
    }
    return is_one_of(key, "median count range std stdev stddev standarddeviation variance anzahl")
               ? summary_kind::other
               : summary_kind::none;
}

[[nodiscard]] inline std::string_view first_field(line_cursor row, char separator) {
    row.pass_blanks(separator);
    const char* const first = row.at;
    while (!row.at_line_end() && !separates(*row.at, separator)) {
        ++row.at;
    }
    return trimmed({first, row.at});
}

/// Of a row that lacks some of its numbers: its name or first word, if that labels a summary.
[[nodiscard]] inline std::string_view summary_label_of(const text_row& row, std::size_t names) {
    const auto filled = std::ranges::find_if_not(row.fields, &std::string_view::empty);
    const std::string_view first = filled != row.fields.end() ? *filled : "";
    const bool spaced = word_key(first) == "grand" && word_key(row[1]) == "total";
    for (const std::string_view label : {row[names], spaced ? row[1] : first}) {
        if (summary_named(label) != summary_kind::none) {
            return label;
        }
    }
    return {};
}

/// The sums and extremes of the rows of data so far.
class rows_above {
public:
    using numbers = std::array<double, 3>;

    /// @param width How many of a row's numbers count.
    explicit rows_above(std::size_t width) : width_(width) {}

    void add(const numbers& row, bool named) {
        for (std::size_t i = 0; i < row.size(); ++i) {
            sum_[i] += row[i];
            low_[i] = (std::min)(low_[i], row[i]);
            high_[i] = (std::max)(high_[i], row[i]);
        }
        ++count_;
        all_named_ = all_named_ && named;
    }

    [[nodiscard]] bool is_extreme(const numbers& row) const {
        return matches(row, low_, 1) || matches(row, high_, 1);
    }

    /// What a row would be, going by its numbers alone.
    [[nodiscard]] summary_kind fitting(const numbers& row) const {
        if (count_ < 2) {
            return summary_kind::none;
        }
        if (matches(row, sum_, 1)) {
            return summary_kind::sum;
        }
        if (matches(row, sum_, count_)) {
            return summary_kind::mean;
        }
        return is_extreme(row) ? summary_kind::extreme : summary_kind::none;
    }

    /// Whether a row that fits so needs no known label: it alone has no name, or it is the sum of
    /// many and far beyond them all. The fourth corner of a square is a sum too.
    /// @param after The text that follows the row.
    [[nodiscard]] bool is_plainly(summary_kind fit, const numbers& row, bool unnamed,
                                  line_cursor after) const {
        if (fit != summary_kind::sum) {
            return fit == summary_kind::mean && unnamed && all_named_;
        }
        const auto rest = static_cast<std::size_t>(after.end - after.at);
        const bool last = rest < longest_tail && std::none_of(after.at, after.end, is_digit);
        bool beyond = true;
        for (std::size_t i = 0; i < width_; ++i) {
            beyond = beyond && std::abs(row[i]) > 2 * (std::max)(-low_[i], high_[i]);
        }
        return beyond && (last || (unnamed && all_named_) || (width_ == 3 && count_ > 3));
    }

private:
    static constexpr std::size_t longest_tail = 256;
    /// A sheet may show a summary with as few as two decimals.
    static constexpr double print_rounding = 0.00501;

    [[nodiscard]] bool matches(const numbers& row, const numbers& wanted, double times) const {
        for (std::size_t i = 0; i < width_; ++i) {
            if (!(std::abs(row[i] * times - wanted[i]) <= print_rounding * times)) {
                return false;
            }
        }
        return true;
    }

    std::size_t width_;
    double count_ = 0;
    bool all_named_ = true;
    numbers sum_{};
    numbers low_{HUGE_VAL, HUGE_VAL, HUGE_VAL};
    numbers high_{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
};

}  // namespace earthwork::detail
