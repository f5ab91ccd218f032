#pragma once

#include <earthwork/core/point.hpp>
#include <earthwork/volume/detail/grid/node_block.hpp>
#include <earthwork/volume/detail/overlay/parallel_cells.hpp>
#include <earthwork/volume/detail/overlay/turned_cells.hpp>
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

    [[nodiscard]] bool parallel() const {
        return per_column.y == 0 && per_row.x == 0 && per_column.x > 0;
    }
};

/// Pairs of overlapping cells that wait for the vector kernel.
class cell_pair_batch {
public:
    static constexpr std::size_t capacity = 128;

    explicit cell_pair_batch(const cell_pairing& pairing)
        : pairing_(pairing), size_{1 / cross(pairing.per_column, pairing.per_row), 0, 0} {
        if (pairing.parallel()) {
            size_.width = 1 / pairing.per_column.x;
            size_.length = 1 / pairing.per_row.y;
        }
        constexpr double rounding = 16 * std::numeric_limits<double>::epsilon();
        const double reach = std::abs(pairing.per_column.x) + std::abs(pairing.per_column.y) +
                             std::abs(pairing.per_row.x) + std::abs(pairing.per_row.y);
        const double overlap = simd::minimum(size_.area, 1.0);
        first_tolerance_ = rounding * overlap * (1 + reach * size_.area);
        second_tolerance_ = rounding * overlap * (1 + reach);
    }

    [[nodiscard]] const cell_pairing& pairing() const { return pairing_; }

    /// Writes one pair, from each cell's south-west node. `x` and `y` lead from the second cell's
    /// centre to the first's, in cells of the second grid.
    void set(std::size_t i, height_rows first, height_rows second, double x, double y) {
        std::memcpy(&first_[0][2 * i], first.start, 2 * sizeof(double));
        std::memcpy(&first_[1][2 * i], first.start + first.stride, 2 * sizeof(double));
        std::memcpy(&second_[0][2 * i], second.start, 2 * sizeof(double));
        std::memcpy(&second_[1][2 * i], second.start + second.stride, 2 * sizeof(double));
        x_[i] = x;
        y_[i] = y;
    }

    /// Sets how many pairs count, and fills the last vector with missing cells.
    void close(std::size_t count) {
        static constexpr std::array<double, 2> none{no_height, no_height};
        const height_rows missing{none.data(), 0};
        count_ = count;
        for (std::size_t i = count; i % simd::widest != 0; ++i) {
            set(i, missing, missing, 0, 0);
        }
    }

    /// With the first grid as the ground, and the area of its cell as the unit.
    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL volumes run() const {
        return pairing_.parallel() ? sum<cell_overlay::parallel_cells, Real>()
                                   : sum<cell_overlay::turned_cells, Real>();
    }

private:
    /// The south and the north heights, west and east by turns.
    using corner_rows = std::array<std::array<double, 2 * capacity>, 2>;

    template <template <class> class Cells, class Real>
    [[nodiscard]] EARTHWORK_KERNEL volumes sum() const {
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
            const cell_pair<Real> cells{a, b, u, v};
            const working_surface<Real> w = cells.working_height();
            const Cells<Real> overlap(cells, w, size_);
            const integrals<Real> pair = w.has_one_sign() ? overlap.sum_one_sign() : overlap.sum();
            // It is not finite if a height is missing, and nothing exceeds it then.
            const Real tolerance = a.relief() * first_tolerance_ + b.relief() * second_tolerance_;
            total = {total.cut + if_less(tolerance, pair.cut, pair.cut, zero),
                     total.fill + if_less(tolerance, pair.fill, pair.fill, zero),
                     total.measure + if_less(tolerance * 0.0, pair.measure, pair.measure, zero)};
        }
        return {sum_of_lanes(total.cut) / 6, sum_of_lanes(total.fill) / 6,
                sum_of_lanes(total.measure) / 2};
    }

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
    cell_overlay::cell_size size_;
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
