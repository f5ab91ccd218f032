#pragma once

#include <earthwork/design/detail/qp/quadratic_program.hpp>

#include <cassert>
#include <cstddef>
#include <span>

namespace earthwork::detail {

/// A function's value and gradient at one point: a cutting plane, which lies under the function
/// everywhere if that is convex. `Vector` is a vector of doubles, or an array with room to spare.
template <class Vector>
struct basic_tangent {
    Vector at{};
    double value = 0;
    Vector gradient{};

    /// Its height where the function's own variables are `x`.
    [[nodiscard]] double operator()(std::span<const double> x) const {
        assert(x.size() <= at.size());
        double sum = value;
        for (std::size_t i = 0; i < x.size(); ++i) {
            sum += gradient[i] * (x[i] - at[i]);
        }
        return sum;
    }

    /// Adds it to the sum that a constraint limits. The function's variables are the program's
    /// `count` from `first` on.
    void add_to(named_constraint& rule, std::size_t first, std::size_t count) const {
        assert(count <= at.size());
        double offset = -value;
        for (std::size_t i = 0; i < count; ++i) {
            rule.terms.push_back({first + i, gradient[i]});
            offset += at[i] * gradient[i];
        }
        rule.range = {rule.range.low + offset, rule.range.high + offset};
    }
};

}  // namespace earthwork::detail
