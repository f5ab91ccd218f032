#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/haul/detail/places/terminals.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

namespace earthwork::detail {

/// A box round some terminals, with planes that bound their potentials and their heights.
///
/// Along a line of haul the potential rises as fast as the cost, so a bound from the greatest
/// potential and the least distance is slack by the size of the box. A plane leaves only the
/// square.
struct potential_patch {
    point3 centre{};
    point2 half{};
    point2 slope{};  ///< A potential is at most `top + slope . (place - centre)`.
    double top = 0;
    point2 ground_slope{};  ///< A height is within `relief` of the plane through the centre.
    double relief = 0;

    /// At most `gradient . (place - from) - potential` for each terminal.
    [[nodiscard]] double least(const point3& from, point2 gradient) const {
        return gradient.x * (centre.x - from.x) + gradient.y * (centre.y - from.y) - top -
               std::abs(gradient.x - slope.x) * half.x - std::abs(gradient.y - slope.y) * half.y;
    }

    [[nodiscard]] double least(const point3& from, const point3& gradient) const {
        const point2 level{gradient.x, gradient.y};
        const point2 tilted = level + gradient.z * ground_slope;
        return least(from, tilted) - dot(tilted - level, {centre.x - from.x, centre.y - from.y}) +
               gradient.z * (centre.z - from.z) - std::abs(gradient.z) * relief;
    }
};

/// The least-squares slope of some values over their places, and the range of what it leaves.
struct bounding_planes {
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
        const double ridge = 1e-14 * (squares.x + squares.y);
        squares = squares - point2{mean.x * sum.x - ridge, mean.y * sum.y - ridge};
        mixed -= mean.x * sum.y;
        moment = moment - total * mean;
        const double determinant = squares.x * squares.y - mixed * mixed;
        const double spread = squares.x + squares.y;
        if (determinant > 1e-6 * spread * spread) {
            slope = (1 / determinant) * point2{squares.y * moment.x - mixed * moment.y,
                                               squares.x * moment.y - mixed * moment.x};
        } else if (spread > 0) {
            slope = (1 / spread) * moment;  // The places lie in a line.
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
