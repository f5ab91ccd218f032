#pragma once

#include <earthwork/core/point.hpp>
#include <earthwork/volume/detail/cell_overlay.hpp>
#include <earthwork/volume/volumes.hpp>

#include <array>
#include <cmath>
#include <cstring>
#include <limits>

namespace earthwork::detail {

/// What all pairs of cells from two even grids have in common.
struct cell_pairing {
    point2 per_column;  ///< One column's step along the first grid, in cells of the second.
    point2 per_row;
    double first_bias;  ///< The `diagonal_bias` of each grid.
    double second_bias;
};

/// Pairs of overlapping cells that wait for the vector kernel.
class cell_pair_batch {
public:
    explicit cell_pair_batch(const cell_pairing& pairing)
        : pairing_(pairing), area_(1 / cross(pairing.per_column, pairing.per_row)) {
        constexpr double rounding = 16 * std::numeric_limits<double>::epsilon();
        const double reach = std::abs(pairing.per_column.x) + std::abs(pairing.per_column.y) +
                             std::abs(pairing.per_row.x) + std::abs(pairing.per_row.y);
        const double overlap = area_ < 1 ? area_ : 1;
        first_tolerance_ = rounding * overlap * (1 + reach * area_);
        second_tolerance_ = rounding * overlap * (1 + reach);
    }

    static constexpr std::size_t capacity = 128;

    /// Two adjacent heights from each of a cell's rows. A missing one is NaN.
    struct corners {
        const double* south;
        const double* north;
    };

    /// Writes one pair. `x` and `y` lead from the second cell's centre to the first's, in cells of
    /// the second grid.
    void set(std::size_t i, const corners& first, const corners& second, double x, double y) {
        std::memcpy(&first_[0][2 * i], first.south, 2 * sizeof(double));
        std::memcpy(&first_[1][2 * i], first.north, 2 * sizeof(double));
        std::memcpy(&second_[0][2 * i], second.south, 2 * sizeof(double));
        std::memcpy(&second_[1][2 * i], second.north, 2 * sizeof(double));
        x_[i] = x;
        y_[i] = y;
    }

    /// Sets how many pairs count, and fills the last vector with missing cells.
    void close(std::size_t count) {
        static constexpr std::array<double, 2> none{std::numeric_limits<double>::quiet_NaN(),
                                                    std::numeric_limits<double>::quiet_NaN()};
        const corners missing{none.data(), none.data()};
        count_ = count;
        for (std::size_t i = count; i % simd::widest != 0; ++i) {
            set(i, missing, missing, 0, 0);
        }
    }

    /// With the first grid as the ground, and the area of its cell as the unit.
    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL volumes run() const {
        using namespace simd;
        using namespace cell_overlay;
        const Real zero = 0.0;
        integrals<Real> total{zero, zero, zero};
        for (std::size_t i = 0; i < count_; i += lane_count<Real>) {
            const std::array<Real, 4> heights = corners_at<Real>(first_, i);
            const folded_cell<Real> a(heights, pairing_.first_bias, heights[0]);
            const folded_cell<Real> b(corners_at<Real>(second_, i), pairing_.second_bias,
                                      heights[0]);
            const linear<Real> u{b.mirror * load<Real>(&x_[i]),
                                 b.mirror * a.mirror * pairing_.per_column.x,
                                 b.mirror * pairing_.per_row.x};
            const linear<Real> v{load<Real>(&y_[i]), a.mirror * pairing_.per_column.y,
                                 pairing_.per_row.y};
            // It is NaN if a height is missing, and nothing exceeds it then.
            const Real tolerance = a.relief() * first_tolerance_ + b.relief() * second_tolerance_;
            const integrals<Real> pair = cell_pair<Real>(a, b, u, v, area_).sum();
            total = {total.cut + if_less(tolerance, pair.cut, pair.cut, zero),
                     total.fill + if_less(tolerance, pair.fill, pair.fill, zero),
                     total.measure + if_less(tolerance * 0.0, pair.measure, pair.measure, zero)};
        }
        return {sum_of_lanes(total.cut) / 6, sum_of_lanes(total.fill) / 6,
                sum_of_lanes(total.measure) / 2};
    }

private:
    /// The south and the north heights, west and east by turns.
    using corner_rows = std::array<std::array<double, 2 * capacity>, 2>;

    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL static std::array<Real, 4> corners_at(const corner_rows& rows,
                                                                         std::size_t i) {
        using namespace simd;
        const Real a = load<Real>(&rows[0][2 * i]);
        const Real b = load<Real>(&rows[0][2 * i + lane_count<Real>]);
        const Real c = load<Real>(&rows[1][2 * i]);
        const Real d = load<Real>(&rows[1][2 * i + lane_count<Real>]);
        return {alternate<0>(a, b), alternate<1>(a, b), alternate<0>(c, d), alternate<1>(c, d)};
    }

    cell_pairing pairing_;
    double area_;  ///< Of a cell of the second grid.
    /// The rounding error of a pair's volume, for each unit of a cell's relief. A volume within it
    /// counts as none, so that surfaces which only touch have no cut or no fill at all.
    double first_tolerance_;
    double second_tolerance_;
    std::size_t count_ = 0;
    corner_rows first_;
    corner_rows second_;
    std::array<double, capacity> x_;
    std::array<double, capacity> y_;
};

}  // namespace earthwork::detail
