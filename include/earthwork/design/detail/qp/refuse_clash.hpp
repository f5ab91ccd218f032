#pragma once

#include <earthwork/design/detail/qp/constraint_label.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] inline bool is_among(const std::string& name,
                                   const std::vector<constraint_label>& labels) {
    return std::any_of(labels.begin(), labels.end(),
                       [&](const constraint_label& label) { return label.name == name; });
}

/// Adds those that are not there yet.
inline void add_labels(std::vector<constraint_label>& labels,
                       const std::vector<constraint_label>& more) {
    for (const constraint_label& label : more) {
        if (!is_among(label.name, labels)) {
            labels.push_back(label);
        }
    }
}

/// Constraints that clash, in words. Of many, the first of each kind are among those shown, so that
/// a tie is not lost behind a hundred balances.
[[nodiscard]] inline std::string clash_in_words(const std::vector<std::string>& names) {
    constexpr std::size_t most_shown = 12;
    const auto starts_kind = [&](std::size_t i) {
        const auto kind = [](std::string_view name) {
            return name.substr(0, name.find_first_of(" ["));
        };
        return std::none_of(names.begin(), names.begin() + static_cast<std::ptrdiff_t>(i),
                            [&](const std::string& name) { return kind(name) == kind(names[i]); });
    };
    std::size_t spare = most_shown;
    for (std::size_t i = 0; i < names.size() && spare > 0; ++i) {
        spare -= starts_kind(i) ? 1U : 0U;
    }
    std::string message =
        names.size() == 1 ? "this constraint cannot hold: " : "these constraints cannot all hold: ";
    std::size_t shown = 0;
    for (std::size_t i = 0; i < names.size() && shown < most_shown; ++i) {
        if (const bool first = starts_kind(i); first || spare > 0) {
            spare -= first ? 0U : 1U;
            message += text(shown++ > 0 ? ", " : "", names[i]);
        }
    }
    return shown < names.size() ? text(message, " and ", names.size() - shown, " more") : message;
}

/// @throws infeasible_balance if a balance is in the clash, and otherwise infeasible.
[[noreturn]] inline void refuse_clash(const std::vector<constraint_label>& clash) {
    std::vector<std::string> names = names_of(clash);
    const std::string message = clash_in_words(names);
    for (const constraint_label& label : clash) {
        if (label.balance) {
            throw infeasible_balance(message, std::move(names));
        }
    }
    throw infeasible(message, std::move(names));
}

}  // namespace earthwork::detail
