#pragma once

#include <earthwork/core/detail/runtime/function_ref.hpp>
#include <earthwork/terrain/least_squares.hpp>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

namespace earthwork {

namespace detail {

/// A basis with its type taken away, so that the solver is compiled once.
struct any_basis {
    function_ref<void(point2, std::vector<double>&)> append_terms;
    bool any_origin;
    std::vector<std::string> names;  ///< One for each term, or none.
};

/// The adjustment, and its origin.
[[nodiscard]] EARTHWORK_INLINE std::pair<adjustment, point2> adjust_heights(
    const std::vector<point3>& points, const std::vector<double>& weights, const any_basis& terms,
    const least_squares_options& options);

template <range_of_observations Points>
[[nodiscard]] std::vector<point3> copy_heights(Points&& points) {
    if constexpr (range_of_points_3d<Points>) {
        return copy_points<point3>(std::forward<Points>(points));
    } else {
        std::vector<point3> copy;
        std::ranges::transform(points, std::back_inserter(copy), [](profile_point p) {
            return point3{p.station, 0, p.height};
        });
        return copy;
    }
}

template <fit_basis Basis>
void append_terms(const Basis& terms, point2 place, std::vector<double>& values) {
    for (const auto value : terms(place)) {
        values.push_back(static_cast<double>(value));
    }
}

template <fit_basis Basis>
[[nodiscard]] least_squares_fit<Basis> fit_copied(const std::vector<point3>& points,
                                                  const std::vector<double>& weights, Basis terms,
                                                  const least_squares_options& options) {
    const auto append = [&](point2 p, std::vector<double>& to) { append_terms(terms, p, to); };
    any_basis erased{append, false, {}};
    if constexpr (requires { Basis::any_origin; }) {
        erased.any_origin = Basis::any_origin;
    }
    if constexpr (requires { terms.names; }) {
        for (const auto& name : terms.names) {
            erased.names.emplace_back(name);
        }
    }
    std::pair<adjustment, point2> found = adjust_heights(points, weights, erased, options);
    return {std::move(found.first), std::move(terms), found.second};
}

}  // namespace detail

template <fit_basis Basis>
double least_squares_fit<Basis>::height(point2 place) const {
    double sum = 0;
    std::size_t i = 0;
    for (const auto value : terms(place - origin)) {
        sum += coefficients.at(i++) * static_cast<double>(value);
    }
    return sum;
}

template <fit_basis Basis>
double least_squares_fit<Basis>::height_error(point2 place) const {
    std::vector<double> values;
    detail::append_terms(terms, place - origin, values);
    double cofactor = 0;
    for (std::size_t k = 0; k < cofactor_root.at(0).size(); ++k) {
        double sum = 0;
        for (std::size_t i = 0; i < values.size(); ++i) {
            sum += values[i] * cofactor_root.at(i)[k];
        }
        cofactor += sum * sum;
    }
    return unit_weight_error * std::sqrt(cofactor);
}

template <range_of_observations Points, range_of_numbers Weights, fit_basis Basis>
least_squares_fit<Basis> least_squares(Points&& points, Weights&& weights, Basis terms,
                                       const least_squares_options& options) {
    std::vector<double> copy;
    std::ranges::transform(weights, std::back_inserter(copy),
                           [](const auto& weight) { return static_cast<double>(weight); });
    return detail::fit_copied(detail::copy_heights(std::forward<Points>(points)), copy,
                              std::move(terms), options);
}

template <range_of_observations Points, fit_basis Basis>
least_squares_fit<Basis> least_squares(Points&& points, Basis terms,
                                       const least_squares_options& options) {
    const std::vector<point3> copy = detail::copy_heights(std::forward<Points>(points));
    return detail::fit_copied(copy, std::vector<double>(copy.size(), 1), std::move(terms), options);
}

}  // namespace earthwork
