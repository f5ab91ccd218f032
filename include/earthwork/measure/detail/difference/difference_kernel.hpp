#pragma once

// The grid loop for `difference_sums`, which reads each height once. A cell is four triangles about
// its centre, so five values bound its working height. A cell that lies on one side of zero and of
// the threshold counts by its mean; only a register that holds another kind takes the full
// formulas.

#include <earthwork/measure/detail/difference/difference_sums.hpp>
#include <earthwork/volume/method/triangles.hpp>

#include <cmath>

namespace earthwork::detail {

/// Of the part of a figure where a function is above zero, for each unit of the figure's area.
template <class Real>
struct positive_part {
    Real share;
    Real integral;
};

/// For a triangle. The corner that is alone on its side of zero stands on a pyramid.
template <class Real>
[[nodiscard]] EARTHWORK_KERNEL positive_part<Real> positive_part_of(const Real& a, const Real& b,
                                                                    const Real& c) {
    using namespace simd;
    const Real zero = 0.0;
    const Real low = minimum(minimum(a, b), c);
    const Real high = maximum(maximum(a, b), c);
    const Real middle = maximum(minimum(a, b), minimum(maximum(a, b), c));
    const Real lone = if_less(zero, middle, minimum(low, zero), maximum(high, zero));
    const Real tip = lone * lone / ((high - low) * abs(lone - middle) + not_quite_zero);
    const Real pyramid = tip * lone;
    return {if_less(zero, middle, 1.0 - tip, tip),
            if_less(zero, middle, a + b + c - pyramid, pyramid) * (1.0 / 3)};
}

/// @tparam Threshold If not, it finds the deepest cut instead.
template <bool Threshold>
struct difference_kernel {
    const grid_band& band;
    double threshold;

    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL difference_sums run() const {
        using namespace simd;
        using formula = lane_formula<method::triangles>;
        const band_surface ground = band.ground;
        const band_surface design = band.design;
        const row_values widths = band.widths;
        const Real zero = 0.0;
        const Real limit = threshold;
        band_sums<Real> total;
        band_sums<Real> beyond;
        Real lowest = HUGE_VAL;
        for (const cell_run& cells : band.runs) {
            const std::size_t end = cells.end - band.west;
            for (std::size_t i = cells.first - band.west; i < end; i += lane_count<Real>) {
                ground.ahead[0].fetch(i);
                design.ahead[0].fetch(i);
                const cell_lanes<Real> r = cells_at<Real>(ground, design, i);
                const Real known = formula::mean(r) + missing_from<Real>(end - i);
                const Real mean = where_finite(known, known);
                const Real width = where_finite(known, widths.at<Real>(i));
                const Real centre = r.twice_centre * 0.5;
                const Real low = minimum(minimum(minimum(r.sw, r.se), minimum(r.ne, r.nw)), centre);
                const Real high =
                    maximum(maximum(maximum(r.sw, r.se), maximum(r.ne, r.nw)), centre);
                total.add(mean, width);
                if (any_spans(low, high, zero, width)) {
                    total.add_overlap(where_finite(known, formula::overlap(r, mean).value()),
                                      width);
                }
                if constexpr (Threshold) {
                    add_beyond_limit<Real>(beyond, {r, mean, low, high, width}, limit);
                } else {
                    lowest = if_less(zero, width, minimum(low, lowest), lowest);
                }
            }
        }
        difference_sums sums{total.times(band.length), beyond.times(band.length)};
        for (std::size_t i = 0; !Threshold && i < lane_count<Real>; ++i) {
            sums.deepest_cut = maximum(sums.deepest_cut, -lane(lowest, i));
        }
        return sums;
    }

private:
    template <class Real>
    struct bounded_cells {
        const cell_lanes<Real>& r;
        const Real& mean;
        const Real& low;
        const Real& high;
        const Real& width;  ///< 0 for a cell that is missing.
    };

    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL static bool any_spans(const Real& low, const Real& high,
                                                         const Real& value, const Real& width) {
        using namespace simd;
        const Real zero = 0.0;
        return !all_at_least(zero, if_less(value, low, zero, if_less(value, high, width, zero)));
    }

    template <class Real>
    EARTHWORK_KERNEL static void add_signed(band_sums<Real>& sums, const Real& sign,
                                            const positive_part<Real>& part) {
        const Real fill = simd::if_less(Real(0.0), sign, part.integral, Real(0.0));
        sums.fill = sums.fill + fill;
        sums.cut = sums.cut + (part.integral - fill);
        sums.width = sums.width + part.share;
    }

    /// Each cell is turned so that its further extreme is above zero. Few reach both limits.
    template <class Real>
    EARTHWORK_KERNEL static void add_beyond_limit(band_sums<Real>& sums,
                                                  const bounded_cells<Real>& cells,
                                                  const Real& limit) {
        using namespace simd;
        const Real zero = 0.0;
        const Real side = flip_sign(Real(1.0), cells.low + cells.high);
        const Real nearer =
            minimum(cells.high, zero - cells.low);  // Below zero if it has one sign.
        if (!any_spans(zero - nearer, maximum(cells.high, zero - cells.low), limit, cells.width)) {
            const Real counted = if_less(limit, zero - nearer, cells.width, zero);
            add_signed<Real>(sums, side, {counted, abs(cells.mean) * counted});
            return;
        }
        add_signed<Real>(sums, side, above_limit(cells, side, limit));
        if (!all_at_least(zero, if_less(limit, nearer, cells.width, zero))) {
            add_signed<Real>(sums, zero - side, above_limit(cells, zero - side, limit));
        }
    }

    /// Where the working height times `sign` is above `limit`: the width of that, and its volume.
    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL static positive_part<Real> above_limit(
        const bounded_cells<Real>& cells, const Real& sign, const Real& limit) {
        using namespace simd;
        const Real zero = 0.0;
        const Real centre = cells.r.twice_centre * 0.5 * sign - limit;
        const Real sw = cells.r.sw * sign - limit;
        const Real se = cells.r.se * sign - limit;
        const Real ne = cells.r.ne * sign - limit;
        const Real nw = cells.r.nw * sign - limit;
        const positive_part<Real> south = positive_part_of(sw, se, centre);
        const positive_part<Real> east = positive_part_of(se, ne, centre);
        const positive_part<Real> north = positive_part_of(ne, nw, centre);
        const positive_part<Real> west = positive_part_of(nw, sw, centre);
        const Real share = (south.share + north.share) + (east.share + west.share);
        const Real excess = (south.integral + north.integral) + (east.integral + west.integral);
        const Real quarter = cells.width * 0.25;
        return {if_less(zero, quarter, share * quarter, zero),
                if_less(zero, quarter, (excess + share * limit) * quarter, zero)};
    }
};

}  // namespace earthwork::detail
