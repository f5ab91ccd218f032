#pragma once

#include <earthwork/io/detail/table/dialect.hpp>

#include <algorithm>
#include <array>
#include <set>
#include <string>
#include <vector>

namespace earthwork::detail {

inline constexpr std::size_t no_column = std::string::npos;

/// For each number that a row must give, the letters that stand for it.
[[nodiscard]] inline std::vector<std::string_view> roles_for(wanted kind) {
    if (kind == wanted::profile) {
        return {"s", "zh"};
    }
    return kind == wanted::boundary ? std::vector<std::string_view>{"xe", "yn"}
                                    : std::vector<std::string_view>{"xe", "yn", "zh"};
}

/// The letters of `read_options::columns` in lower case.
/// @throws invalid_input unless they name each role once.
[[nodiscard]] inline std::string checked_columns(std::string_view given, wanted kind) {
    std::string letters;
    for (const char c : given) {
        if (c != ',' && c != ' ') {
            letters += is_letter(c) ? static_cast<char>(c | 0x20) : c;
        }
    }
    const auto named_once = [&](std::string_view role) {
        const std::size_t at = letters.find_first_of(role);
        return at != no_column && at == letters.find_last_of(role);
    };
    if (letters.find_first_not_of("pxeynzhsod-") != no_column ||
        !std::ranges::all_of(roles_for(kind), named_once)) {
        throw_hinted(hinted(hint("columns"), ' ', in_quotes(given), " must name ",
                            kind == wanted::profile
                                ? "station (s) and height (z) once each, as in sz or psz"
                                : "east (e, x), north (n, y) and height (z) once each, as in "
                                  "pnez, penz or xyz",
                            "; p is the point's name, and d or - any other column"));
    }
    return letters;
}

/// What one column of the sample holds.
struct column_census {
    std::vector<double> numbers{};
    std::size_t words = 0;
    bool decimals = false;   ///< Some number is written with a decimal mark.
    bool fractions = false;  ///< Some number is not whole.

    [[nodiscard]] bool numeric() const { return numbers.size() > words; }

    [[nodiscard]] bool distinct() const {
        return 10 * std::set<double>(numbers.begin(), numbers.end()).size() >= 9 * numbers.size();
    }

    /// 1, 2, 3, perhaps closing on the first.
    [[nodiscard]] bool counts_up() const {
        for (std::size_t i = 1; i < numbers.size(); ++i) {
            const bool closes = i + 1 == numbers.size() && numbers[i] == numbers[0];
            if (numbers[i] != numbers[i - 1] + 1 && !closes) {
                return false;
            }
        }
        return !fractions && numbers.size() >= 3;
    }
};

[[nodiscard]] inline std::vector<column_census> census_of(const text_dialect& dialect) {
    std::vector<column_census> columns;
    for (const text_row& row : dialect.sample) {
        columns.resize((std::max)(columns.size(), row.fields.size()));
        for (std::size_t i = 0; i < row.fields.size(); ++i) {
            if (const auto number = to_written_number(row[i], dialect.numbers)) {
                columns[i].numbers.push_back(*number);
                columns[i].fractions |= *number != std::floor(*number);
                columns[i].decimals |= row[i].find(dialect.numbers.mark) != no_column;
            } else if (!row[i].empty()) {
                ++columns[i].words;
            }
        }
    }
    return columns;
}

[[nodiscard]] inline std::vector<std::size_t> numeric_columns(
    const std::vector<column_census>& columns) {
    std::vector<std::size_t> numeric;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        if (columns[i].numeric()) {
            numeric.push_back(i);
        }
    }
    return numeric;
}

/// Whether the first column of numbers holds point numbers, where one column is to spare.
[[nodiscard]] inline bool holds_point_numbers(const std::vector<column_census>& columns,
                                              const std::vector<std::size_t>& numeric,
                                              wanted kind) {
    const column_census& first = columns[numeric[0]];
    const bool decimals_follow = columns[numeric[1]].decimals && columns[numeric[2]].decimals;
    if (kind == wanted::profile) {
        return first.counts_up();
    }
    if (first.decimals) {
        // Some programs write every number with decimals, point 17 as 17.0.
        return first.counts_up() || (numeric.size() > 3 && !first.fractions && first.distinct() &&
                                     columns[numeric[1]].fractions);
    }
    if (numeric.size() == 3) {
        return first.counts_up() || decimals_follow;
    }
    return first.distinct() || decimals_follow;
}

/// The order of a file without a header: PNEZ if its points have names, and else XYZ. Empty if
/// there are too few columns of numbers.
[[nodiscard]] inline std::string assumed_columns(const std::vector<column_census>& columns,
                                                 wanted kind) {
    std::vector<std::size_t> numeric = numeric_columns(columns);
    const std::size_t needed = roles_for(kind).size();
    if (numeric.size() < needed) {
        return {};
    }
    std::string letters(columns.size(), '-');
    const auto first = std::ranges::find_if(
        columns, [](const column_census& c) { return c.words > 0 || !c.numbers.empty(); });
    const bool numbered =
        first->numeric() && numeric.size() > needed && holds_point_numbers(columns, numeric, kind);
    const bool named = numbered || !first->numeric();
    if (named) {
        letters[static_cast<std::size_t>(first - columns.begin())] = 'p';
    }
    std::string_view order = named ? "nez" : "xyz";
    order = kind == wanted::profile ? "sz" : order;
    for (std::size_t i = 0; i < needed; ++i) {
        letters[numeric[i + (numbered ? 1 : 0)]] = order[i];
    }
    return letters.substr(0, letters.find_last_not_of('-') + 1);
}

/// Whether every role has a letter, and that letter a column of numbers.
[[nodiscard]] inline bool columns_fit(std::string_view letters,
                                      const std::vector<column_census>& columns, wanted kind) {
    return std::ranges::all_of(roles_for(kind), [&](std::string_view role) {
        const std::size_t at = letters.find_first_of(role);
        return at < columns.size() && columns[at].numeric();
    });
}

}  // namespace earthwork::detail
