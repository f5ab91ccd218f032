#pragma once

// The vector loops over a `node_block`. Places are in cells.

#include <earthwork/core/detail/simd/lone_corner.hpp>
#include <earthwork/volume/detail/grid/node_block.hpp>
#include <earthwork/volume/detail/tracts/cell_frame.hpp>
#include <earthwork/volume/detail/tracts/height_sums.hpp>

#include <array>
#include <span>

namespace earthwork::detail {

struct height_range {
    double low;
    double high;
    bool complete;  ///< No height is missing.
};

/// The rise by column and by row that a window's corners have, or none if one is missing.
[[nodiscard]] inline point2 trend_of(const node_block& nodes, const cell_window& w) {
    const double sw = *nodes.at(w.west, w.south);
    const double se = *nodes.at(w.east, w.south);
    const double ne = *nodes.at(w.east, w.north);
    const double nw = *nodes.at(w.west, w.north);
    const point2 rise{((se - sw) + (ne - nw)) / cell_frame::counted(2 * w.columns()),
                      ((nw - sw) + (ne - se)) / cell_frame::counted(2 * w.rows())};
    return std::isfinite(rise.x) ? rise : point2{};
}

/// The range of a window's heights, less a plane that is 0 at its south-west node.
struct range_kernel {
    const node_block& nodes;
    cell_window window;
    point2 rise;  ///< By column and by row.

    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL height_range run() const {
        using namespace simd;
        const std::size_t count = window.columns() + 1;
        const std::size_t rows = window.rows();
        const std::size_t stride = nodes.stride();
        const Real up(rise.y);
        Real low(HUGE_VAL);
        Real high(-HUGE_VAL);
        Real total(0.0);
        for (std::size_t i = 0; i < count; i += lane_count<Real>) {
            const Real column = load<Real>(lane_numbers.data()) + cell_frame::counted(i);
            const double* z = nodes.at(window.west + i, window.south);
            Real trend = column * rise.x;
            Real least(HUGE_VAL);
            Real most(-HUGE_VAL);
            Real sum(0.0);
            for (std::size_t row = 0; row <= rows; ++row, z += stride) {
                const Real rest = load<Real>(z) - trend;
                least = minimum(rest, least);
                most = maximum(rest, most);
                sum = sum + rest;
                trend = trend + up;
            }
            const Real end(cell_frame::counted(count));
            low = if_less(column, end, minimum(low, least), low);
            high = if_less(column, end, maximum(high, most), high);
            total = if_less(column, end, total + sum, total);
        }
        height_range found{HUGE_VAL, -HUGE_VAL, std::isfinite(sum_of_lanes(total))};
        for (std::size_t i = 0; i < lane_count<Real>; ++i) {
            found.low = (std::min)(found.low, lane(low, i));
            found.high = (std::max)(found.high, lane(high, i));
        }
        return found;
    }
};

/// Integrates runs of cells that have all their heights. Without `Centres`, only 1, x, y and z.
template <bool Centres>
struct run_kernel {
    const node_block& nodes;
    std::span<const cell_run> runs;
    point3 anchor;

    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL height_sums run() const {
        using namespace simd;
        const std::size_t stride = nodes.stride();
        const Real bias(nodes.bias());
        const Real base(anchor.z);
        height_sums sums;
        // Six times the integrals of z, xz and yz, and twelve times that of z².
        Real z(0.0);
        Real xz(0.0);
        Real yz(0.0);
        Real zz(0.0);
        for (const cell_run& cells : runs) {
            const std::size_t count = cells.end - cells.first;
            const double length = cell_frame::counted(count);
            const double west = cell_frame::counted(cells.first) - anchor.x;
            const double y = cell_frame::counted(cells.row) + 0.5 - anchor.y;
            sums.area += length;
            sums.x += length * (west + length / 2);
            sums.y += length * y;
            const double* const south = nodes.at(cells.first, cells.row);
            along_run<Real> own{load<Real>(lane_numbers.data()) + (west + 0.5)};
            std::size_t i = 0;
            for (; i + lane_count<Real> <= count; i += lane_count<Real>) {
                own.add(cell_corners<Real>::at(south + i, stride), base, bias);
            }
            if (i < count) {
                const auto c = cell_corners<Real>::at(south + i, stride);
                const Real east(west + length);
                own.add({if_less(own.x, east, c.sw, base), if_less(own.x, east, c.se, base),
                         if_less(own.x, east, c.ne, base), if_less(own.x, east, c.nw, base)},
                        base, bias);
            }
            z = z + own.z;
            if constexpr (Centres) {
                // What each cell has from its east side is the next one's from its west side.
                const cell_corners<double> ends =
                    cell_corners<double>{south[0], south[count], south[stride + count],
                                         south[stride]}
                        .less(anchor.z);
                xz = xz + own.xz;
                yz = yz + (own.z * y + own.rise * 0.5);
                zz = zz + (own.products + own.squares * 2.0);
                sums.xz += (ends.se - ends.sw) + (ends.ne - ends.nw);
                sums.yz += (ends.ne - ends.se) - (ends.nw - ends.sw);
                sums.zz += (ends.se * ends.se + ends.ne * ends.ne) -
                           (ends.sw * ends.sw + ends.nw * ends.nw);
            }
        }
        sums.z = sum_of_lanes(z) / 6;
        sums.xz = sums.xz / 24 + sum_of_lanes(xz) / 6;
        sums.yz = sums.yz / 24 + sum_of_lanes(yz) / 6;
        sums.zz = (sums.zz + sum_of_lanes(zz)) / 12;
        return sums;
    }

    /// With s the sum of a cell's corners and d that of its diagonal's ends, its mean height is
    /// (s + d) / 6, and its mean square (s d + the sum of the corners' squares) / 12.
    template <class Real>
    struct along_run {
        Real x;  ///< Of the middles of the next cells.
        Real z = 0.0;
        Real xz = 0.0;
        Real products = 0.0;
        Real rise = 0.0;     ///< Along the west sides.
        Real squares = 0.0;  ///< Of the west corners.

        EARTHWORK_KERNEL void add(const cell_corners<Real>& given, const Real& base,
                                  const Real& bias) {
            const cell_corners<Real> c = given.less(base);
            const Real rising = c.sw + c.ne;
            const Real falling = c.se + c.nw;
            const Real all = rising + falling;
            const Real diagonal = given.if_falling(bias, falling, rising);
            z = z + (all + diagonal);
            if constexpr (Centres) {
                xz = xz + (all + diagonal) * x;
                products = products + all * diagonal;
                rise = rise + (c.nw - c.sw);
                squares = squares + (c.sw * c.sw + c.nw * c.nw);
            }
            x = x + static_cast<double>(simd::lane_count<Real>);
        }
    };
};

/// Cells that one line cuts, gathered so that each field fills registers.
class cut_cell_batch {
public:
    [[nodiscard]] bool full() const { return count_ == capacity; }
    [[nodiscard]] bool empty() const { return count_ == 0; }

    /// @param place Of the south-west node.
    /// @param side A linear function that is positive on the part to keep: its value at that node.
    /// @param growth How that function grows by column and by row.
    void add(const cell_corners<double>& heights, point2 place, double side, point2 growth) {
        const std::size_t i = count_++;
        sw_[i] = heights.sw;
        se_[i] = heights.se;
        ne_[i] = heights.ne;
        nw_[i] = heights.nw;
        x_[i] = place.x;
        y_[i] = place.y;
        side_[i] = side;
        east_[i] = growth.x;
        north_[i] = growth.y;
    }

    /// Integrates the parts to keep, and empties the batch.
    [[nodiscard]] height_sums take(double base, double bias, vector_path path) {
        const std::size_t count = count_;
        while (count_ % simd::widest != 0) {
            add({base, base, base, base}, {}, -1, {});
        }
        count_ = 0;
        return run_on(path, kernel{*this, count, base, bias});
    }

private:
    static constexpr std::size_t capacity = 128;
    using field = std::array<double, capacity>;

    template <class Real>
    struct sided_point {
        height_point<Real> at;
        Real side;

        /// `then` where `test` is above zero.
        EARTHWORK_KERNEL static sided_point pick(const Real& test, const sided_point& then,
                                                 const sided_point& otherwise) {
            using simd::if_less;
            const Real zero(0.0);
            return {{if_less(zero, test, then.at.x, otherwise.at.x),
                     if_less(zero, test, then.at.y, otherwise.at.y),
                     if_less(zero, test, then.at.z, otherwise.at.z)},
                    if_less(zero, test, then.side, otherwise.side)};
        }

        [[nodiscard]] EARTHWORK_KERNEL Real sign() const {
            return simd::if_less(Real(0.0), side, Real(1.0), Real(-1.0));
        }

        [[nodiscard]] EARTHWORK_KERNEL height_point<Real> towards(const sided_point& other,
                                                                  const Real& share) const {
            return {at.x + share * (other.at.x - at.x), at.y + share * (other.at.y - at.y),
                    at.z + share * (other.at.z - at.z)};
        }
    };

    struct kernel {
        const cut_cell_batch& cells;
        std::size_t count;
        double base;
        double bias;

        /// Adds what is kept of half a cell, without a branch: the whole if two corners are kept,
        /// and the tip at the corner that is alone on its side, put on or taken off.
        template <class Real>
        EARTHWORK_KERNEL static void add_half(basic_height_sums<Real>& sums,
                                              const sided_point<Real>& a,
                                              const sided_point<Real>& b,
                                              const sided_point<Real>& c) {
            using namespace simd;
            const Real zero(0.0);
            const Real votes = a.sign() + b.sign() + c.sign();
            sums.add(a.at, b.at, c.at, if_less(zero, votes, Real(0.5), zero));

            const auto [tip, p, q] = find_lone_corner(a, b, c, a.sign(), b.sign(), c.sign());
            const Real split = abs(votes);
            const Real to_p = if_less(split, Real(2.0), tip.side / (tip.side - p.side), zero);
            const Real to_q = if_less(split, Real(2.0), tip.side / (tip.side - q.side), zero);
            sums.add(tip.at, tip.towards(p, to_p), tip.towards(q, to_q),
                     to_p * to_q * votes * -0.5);
        }

        template <class Real>
        [[nodiscard]] EARTHWORK_KERNEL height_sums run() const {
            using namespace simd;
            using point = sided_point<Real>;
            basic_height_sums<Real> wide;
            for (std::size_t i = 0; i < count; i += lane_count<Real>) {
                const cell_corners<Real> given{load<Real>(&cells.sw_[i]), load<Real>(&cells.se_[i]),
                                               load<Real>(&cells.ne_[i]),
                                               load<Real>(&cells.nw_[i])};
                const cell_corners<Real> z = given.less(Real(base));
                const Real x = load<Real>(&cells.x_[i]);
                const Real y = load<Real>(&cells.y_[i]);
                const Real side = load<Real>(&cells.side_[i]);
                const Real east = load<Real>(&cells.east_[i]);
                const Real north = load<Real>(&cells.north_[i]);
                const point sw{{x, y, z.sw}, side};
                const point se{{x + 1.0, y, z.se}, side + east};
                const point ne{{x + 1.0, y + 1.0, z.ne}, side + east + north};
                const point nw{{x, y + 1.0, z.nw}, side + north};
                const Real falls = given.if_falling(Real(bias), Real(1.0), Real(-1.0));
                add_half(wide, sw, se, point::pick(falls, nw, ne));
                add_half(wide, ne, nw, point::pick(falls, se, sw));
            }
            height_sums sums;
            return sums += wide;
        }
    };

    std::size_t count_ = 0;
    field sw_{};
    field se_{};
    field ne_{};
    field nw_{};
    field x_{};
    field y_{};
    field side_{};
    field east_{};
    field north_{};
};

}  // namespace earthwork::detail
