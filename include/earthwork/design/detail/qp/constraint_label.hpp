#pragma once

#include <earthwork/core/error.hpp>

#include <string>
#include <vector>

namespace earthwork::detail {

/// A constraint as results and errors tell of it. The name is only for the reader.
struct constraint_label {
    std::string name{};
    bool balance = false;  ///< It is a balance of cut and fill.
};

/// That of the one balance of a whole design.
[[nodiscard]] inline constraint_label balance_label() {
    return {"balance", true};
}

[[nodiscard]] inline std::vector<std::string> names_of(
    const std::vector<constraint_label>& labels) {
    std::vector<std::string> names;
    names.reserve(labels.size());
    for (const constraint_label& label : labels) {
        names.push_back(label.name);
    }
    return names;
}

/// A clash in which a balance takes part.
class infeasible_balance : public infeasible {
public:
    using infeasible::infeasible;
};

}  // namespace earthwork::detail
