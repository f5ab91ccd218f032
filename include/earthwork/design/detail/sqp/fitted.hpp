#pragma once

#include <earthwork/design/detail/qp/constraint_label.hpp>

#include <vector>

namespace earthwork::detail {

/// A design, and as data what its `binding` and its warnings say in words.
template <class Design>
struct fitted {
    Design design;
    std::vector<constraint_label> binding;
    bool only_locally_best;  ///< Or not even that: `design.unproven_reason` says which.
};

}  // namespace earthwork::detail
