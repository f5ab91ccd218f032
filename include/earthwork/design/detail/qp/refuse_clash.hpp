#pragma once

#include <earthwork/design/detail/qp/constraint_label.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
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

/// Constraints that clash, in words. Of many, the first of each further kind is named too, so that
/// a tie is not lost behind a hundred balances.
[[nodiscard]] inline std::string clash_in_words(const std::vector<std::string>& names) {
    std::string message =
        names.size() == 1 ? "this constraint cannot hold: " : "these constraints cannot all hold: ";
    constexpr std::size_t shown = 12;
    std::string further;
    std::vector<std::string> kinds;
    for (std::size_t i = 0; i < names.size(); ++i) {
        std::string kind = names[i].substr(0, names[i].find_first_of(" ["));
        const bool first = std::find(kinds.begin(), kinds.end(), kind) == kinds.end();
        if (i < shown) {
            message += text(i > 0 ? ", " : "", names[i]);
        } else if (first && kinds.size() < 2 * shown) {
            further += text(further.empty() ? ", among them " : ", ", names[i]);
        }
        if (first) {
            kinds.push_back(std::move(kind));
        }
    }
    return names.size() > shown ? text(message, " and ", names.size() - shown, " more", further)
                                : message;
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
