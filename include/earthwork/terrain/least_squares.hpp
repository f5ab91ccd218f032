#pragma once

#include <earthwork/core/detail/messages/wrong_type.hpp>
#include <earthwork/core/error.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/basis.hpp>
#include <earthwork/terrain/plane.hpp>
#include <earthwork/terrain/profile.hpp>

#include <concepts>
#include <cstddef>
#include <optional>
#include <ranges>
#include <string>
#include <utility>
#include <vector>

namespace earthwork {

/// Points with heights, or the points of a profile, whose stations count as x.
template <class Range>
concept range_of_observations =
    range_of_points_3d<Range> || (std::ranges::input_range<Range> &&
                                  std::same_as<std::ranges::range_value_t<Range>, profile_point>);

/// The coefficients, each times its factor, add up to `value`.
struct linear_constraint {
    std::vector<double> factors{};  ///< One for each term.
    double value = 0;
};

/// For `least_squares`.
struct least_squares_options {
    std::vector<point3> through{};  ///< The fit passes through each.
    std::vector<linear_constraint> constraints{};
    /// From which the basis sees places, and so to which the coefficients refer. Without one it is
    /// the points' weighted centroid for a basis with `any_origin`, and (0, 0) for any other.
    std::optional<point2> origin{};
};

/// What an adjustment gives, whatever its basis.
struct adjustment {
    std::vector<double> coefficients{};
    /// Fitted less given, for each point. One of weight 0 has its residual too.
    std::vector<double> residuals{};
    /// The points that have weight, less the terms that the constraints leave free.
    std::size_t redundancy = 0;
    /// The standard error of unit weight: the root of Σ weight × residual² over the redundancy.
    /// NaN if that is 0.
    double unit_weight_error = 0;
    /// The coefficients' covariance if a point of weight 1 has a standard error of 1.
    std::vector<std::vector<double>> cofactors{};
    /// The cofactors times the square of `unit_weight_error`.
    std::vector<std::vector<double>> covariance{};
    /// Times its transpose, the cofactors. Errors propagated by it lose half as many digits.
    std::vector<std::vector<double>> cofactor_root{};
};

/// An adjustment with its model, which gives a height at any place. From `least_squares`.
template <fit_basis Basis>
struct least_squares_fit : adjustment {
    Basis terms;
    point2 origin;

    /// Of the fitted model.
    [[nodiscard]] double height(point2 place) const;

    /// The standard error of `height` there, from the covariance.
    [[nodiscard]] double height_error(point2 place) const;

    [[nodiscard]] plane as_plane() const
        requires std::same_as<Basis, basis::plane>
    {
        return {origin.x, origin.y, coefficients[0], coefficients[1], coefficients[2]};
    }
};

/// The points and the constraints do not settle every coefficient.
class rank_deficient : public invalid_input {
public:
    rank_deficient(const std::string& message, std::size_t rank, std::vector<std::size_t> terms)
        : invalid_input(message), rank_(rank), terms_(std::move(terms)) {}

    /// How many they would settle.
    [[nodiscard]] std::size_t rank() const noexcept { return rank_; }

    /// Those, from 0, whose coefficients can change without changing the fit.
    [[nodiscard]] const std::vector<std::size_t>& open_terms() const noexcept { return terms_; }

private:
    std::size_t rank_;
    std::vector<std::size_t> terms_;
};

/// The heights of least Σ weight × residual² that keep the constraints, by QR factorisation. Only
/// distances from the origin enter it, so map coordinates cost no digits beyond their own rounding.
/// @param weights One for each point, and none below 0: usually 1 / σ².
/// @throws rank_deficient, as for a plane through points on one line.
/// @throws infeasible for constraints that contradict each other.
/// @throws invalid_input for a number that is not finite, or lists of unequal length.
template <range_of_observations Points = std::vector<point3>,
          range_of_numbers Weights = std::vector<double>, fit_basis Basis>
[[nodiscard]] least_squares_fit<Basis> least_squares(Points&& points, Weights&& weights,
                                                     Basis terms,
                                                     const least_squares_options& options = {});

/// The same with a weight of 1 for every point.
template <range_of_observations Points = std::vector<point3>, fit_basis Basis>
[[nodiscard]] least_squares_fit<Basis> least_squares(Points&& points, Basis terms,
                                                     const least_squares_options& options = {});

// For a short message when a type is wrong.
template <fit_basis Basis>
least_squares_fit<Basis> least_squares(detail::wrong_points_3d<>, Basis,
                                       const least_squares_options& = {});
template <range_of_numbers Weights = std::vector<double>, fit_basis Basis>
least_squares_fit<Basis> least_squares(detail::wrong_points_3d<>, Weights&&, Basis,
                                       const least_squares_options& = {});
template <range_of_observations Points = std::vector<point3>, fit_basis Basis>
least_squares_fit<Basis> least_squares(Points&&, detail::wrong_weights, Basis,
                                       const least_squares_options& = {});

}  // namespace earthwork

#include <earthwork/terrain/impl/least_squares.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/least_squares.ipp>
#endif
