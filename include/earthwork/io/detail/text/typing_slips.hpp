#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The optimal string alignment distance, by the table of Wagner and Fischer: how many letters must
/// be added, dropped, changed or swapped with the next to turn one word into the other. `row[j]` is
/// that between the first i letters of `a` and the first j of `b`.
[[nodiscard]] inline std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    std::vector<std::size_t> last;
    for (std::size_t i = 1; i <= a.size(); ++i) {
        const std::vector<std::size_t> before_last = std::exchange(last, row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t changed = last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
            row[j] = (std::min)({changed, last[j] + 1, row[j - 1] + 1});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = (std::min)(row[j], before_last[j - 2] + 1);
            }
        }
    }
    return row.back();
}

/// In lower case, with underscores for hyphens.
[[nodiscard]] inline std::string as_typed_key(std::string_view word) {
    std::string key(word);
    for (char& letter : key) {
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
        letter = letter == '-' ? '_' : letter;
    }
    return key;
}

/// How bad a slip it is to type `given` for `meant`, or nothing if that is no slip.
[[nodiscard]] inline std::optional<std::size_t> size_of_slip(std::string_view given,
                                                             std::string_view meant) {
    constexpr std::size_t letters_for_an_edit = 6;
    constexpr std::size_t most_edits = 3;
    constexpr std::size_t shortest_stem = 3;

    const std::string a = as_typed_key(given);
    const std::string b = as_typed_key(meant);
    const std::size_t longer = (std::max)(a.size(), b.size());
    const std::size_t edits = edit_distance(a, b);
    if (edits < longer && edits <= (std::min)(1 + longer / letters_for_an_edit, most_edits)) {
        return edits;
    }
    const bool stem = b.starts_with(a) || (a.starts_with(b) && a.size() <= 2 * b.size());
    if (stem && (std::min)(a.size(), b.size()) >= shortest_stem) {
        return most_edits + edits;
    }
    return std::nullopt;
}

}  // namespace earthwork::detail
