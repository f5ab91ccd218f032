#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/haul/detail/places/haul_terminal.hpp>

#include <algorithm>
#include <limits>
#include <span>

namespace earthwork::detail {

/// The least-squares slope of some values over their places, and the range of what it leaves.
struct bounding_planes {
    /// Of the second moments, added to them so that rounding cannot take them below zero.
    static constexpr double regularisation = 1e-14;
    /// Determinant over squared trace. Below it the places are taken for a line. Any slope gives a
    /// true bound, so this affects only how tight it is.
    static constexpr double least_roundness = 1e-6;

    point2 slope{};
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();

    template <class ValueAt>
    bounding_planes(std::span<const haul_terminal> members, point2 centre,
                    const ValueAt& value_at) {
        const auto offset = [&](std::size_t k) { return to_point2(members[k].place) - centre; };
        point2 sum;
        point2 squares;
        point2 moment;
        double mixed = 0;
        double total = 0;
        for (std::size_t k = 0; k < members.size(); ++k) {
            const point2 p = offset(k);
            const double value = value_at(k) - value_at(0);
            sum = sum + p;
            squares = squares + point2{p.x * p.x, p.y * p.y};
            mixed += p.x * p.y;
            moment = moment + value * p;
            total += value;
        }
        const point2 mean = (1 / static_cast<double>(members.size())) * sum;
        const double ridge = regularisation * (squares.x + squares.y);
        squares = squares - point2{mean.x * sum.x - ridge, mean.y * sum.y - ridge};
        mixed -= mean.x * sum.y;
        moment = moment - total * mean;
        const double determinant = squares.x * squares.y - mixed * mixed;
        const double trace = squares.x + squares.y;
        if (determinant > least_roundness * trace * trace) {
            slope = (1 / determinant) * point2{squares.y * moment.x - mixed * moment.y,
                                               squares.x * moment.y - mixed * moment.x};
        } else if (trace > 0) {
            slope = (1 / trace) * moment;  // The places lie in a line.
        }
        slope = is_finite(slope) ? slope : point2{};
        for (std::size_t k = 0; k < members.size(); ++k) {
            const double rest = value_at(k) - dot(slope, offset(k));
            low = (std::min)(low, rest);
            high = (std::max)(high, rest);
        }
    }
};

}  // namespace earthwork::detail
