#pragma once

#include <earthwork/volume/detail/boundary/cell_cover.hpp>
#include <earthwork/volume/detail/grid/cell_lanes.hpp>

namespace earthwork::detail {

/// Edges through cells, each with its cell's heights, laid out for vector registers.
struct edge_batch {
    static constexpr std::size_t capacity = 64;
    using numbers = std::array<double, capacity>;

    struct surface_cells {
        std::array<numbers, 4> corners;
        numbers bias;
        double mark;

        EARTHWORK_HOT void set(std::size_t i, const cell_row& cells, std::size_t column) {
            const auto [sw, se, ne, nw] = cells.corners(column);
            corners[0][i] = sw;
            corners[1][i] = se;
            corners[2][i] = ne;
            corners[3][i] = nw;
            bias[i] = cells.bias(column);
        }

        template <class Real>
        [[nodiscard]] EARTHWORK_KERNEL cell_lanes<Real> at(std::size_t i) const {
            return split_cells(corner<Real>(0, i), corner<Real>(1, i), corner<Real>(2, i),
                               corner<Real>(3, i), simd::load<Real>(&bias[i]));
        }

        template <class Real>
        [[nodiscard]] EARTHWORK_KERNEL Real corner(std::size_t which, std::size_t i) const {
            return simd::missing_if_equal(simd::load<Real>(&corners[which][i]), Real(mark));
        }
    };

    surface_cells ground;
    surface_cells design;
    numbers from_x;
    numbers from_y;
    numbers to_x;
    numbers to_y;
    numbers winding;  ///< That west of the cell for its first edge, and 0 for the rest.
    numbers area;     ///< Of the cell.
    numbers mixed;    ///< Set by the kernel: 1 where the zero line crosses the cell, or else 0.
    std::size_t count;
};

/// Sums the edges' shares of those cells that have one sign. A share can be negative.
struct edge_kernel {
    edge_batch& batch;

    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL volumes run() const {
        using namespace simd;
        const Real zero = 0.0;
        band_sums<Real> sums;
        for (std::size_t i = 0; i < batch.count; i += lane_count<Real>) {
            const cell_lanes<Real> r = batch.design.at<Real>(i).less(batch.ground.at<Real>(i));
            const Real known = r.sum() + missing_from<Real>(batch.count - i);
            const Real low =
                minimum(minimum(minimum(r.sw, r.se), minimum(r.ne, r.nw)), r.twice_centre);
            const Real high =
                maximum(maximum(maximum(r.sw, r.se), maximum(r.ne, r.nw)), r.twice_centre);
            const Real mixed =
                where_finite(known, if_less(low, zero, if_less(zero, high, Real(1.0), zero), zero));
            write(mixed, &batch.mixed[i]);

            covered_net<Real> inside{{r.sw, r.se, r.ne, r.nw, r.twice_centre * 0.5}};
            const Real winding =
                add_edge<Real>({load<Real>(&batch.from_x[i]), load<Real>(&batch.from_y[i])},
                               {load<Real>(&batch.to_x[i]), load<Real>(&batch.to_y[i])}, inside);
            inside.add_north_of(zero, winding + load<Real>(&batch.winding[i]));
            const Real area = load<Real>(&batch.area[i]) * (1.0 - mixed);
            const Real net = where_finite(known, inside.net() * area);
            sums.cut = sums.cut - if_less(low, zero, net, zero);
            sums.fill = sums.fill + if_less(low, zero, zero, net);
            sums.width = sums.width + where_finite(known, inside.share.area * area);
        }
        return sums.times(1);
    }
};

}  // namespace earthwork::detail
