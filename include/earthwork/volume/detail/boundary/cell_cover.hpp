#pragma once

// The part of one cell that polygons cover, by signed areas, as glyphs are rasterised. The shadow
// of an edge is what lies due east of it in the cell. The shadows of the southward edges less those
// of the northward ones are the inside, so no polygon is ever built, and edges may touch or run
// along each other. Of the edges that pass west of the cell only the winding number is needed:
// their shadows end where the cell's own edges begin. Places are in the unit square.

#include <earthwork/core/detail/simd/lane_choices.hpp>
#include <earthwork/volume/detail/pieces/integrals.hpp>

namespace earthwork::detail {

/// A place in each lane.
template <class Real>
struct lane_point {
    Real x;
    Real y;
};

template <class Real>
[[nodiscard]] EARTHWORK_KERNEL Real within_unit(const Real& a) {
    return simd::minimum(simd::maximum(a, Real(0.0)), Real(1.0));
}

/// 0 where the run is too short to divide by. No rise is then ever taken over it.
template <class Real>
[[nodiscard]] EARTHWORK_KERNEL Real slope_or_zero(const Real& rise, const Real& run) {
    constexpr double least_run = 1e-200;  // Over less, a slope could overflow.
    return simd::if_less(Real(least_run), simd::abs(run), rise / run, Real(0.0));
}

/// Adds one edge's share of the inside to `sum`, which takes `add_shadow(from, to)` for a chord,
/// and `add_north_of(y, times)` for the cell's full width. Returns what is to be added to the
/// winding number of the edges that pass west of the cell, to give how often the whole cell counts.
template <class Real, class Sum>
[[nodiscard]] EARTHWORK_KERNEL Real add_edge(const lane_point<Real>& from,
                                             const lane_point<Real>& to, Sum& sum) {
    using namespace simd;
    const Real zero = 0.0;
    const Real one = 1.0;
    // Clipped to the row, and then to the column.
    const Real eastward = slope_or_zero(to.x - from.x, to.y - from.y);
    const Real start_y = within_unit(from.y);
    const Real end_y = within_unit(to.y);
    const Real start_x = from.x + (start_y - from.y) * eastward;
    const Real end_x = to.x + (end_y - to.y) * eastward;
    const Real northward = slope_or_zero(end_y - start_y, end_x - start_x);
    const Real entry_x = within_unit(start_x);
    const Real exit_x = within_unit(end_x);
    const Real entry_y = within_unit(start_y + (entry_x - start_x) * northward);
    const Real exit_y = if_less(zero, maximum(start_x, end_x),
                                within_unit(end_y + (exit_x - end_x) * northward), entry_y);
    sum.add_shadow({entry_x, entry_y}, {exit_x, exit_y});

    const Real from_west = if_less(zero, start_x, zero, one);
    const Real to_west = if_less(zero, end_x, zero, one);
    sum.add_north_of(if_less(zero, start_x, exit_y, entry_y), from_west - to_west);
    return if_less(Real(0.5), end_y, zero, to_west) - if_less(Real(0.5), start_y, zero, from_west);
}

/// The share of the cell that is covered.
template <class Real>
struct covered_share {
    Real area = 0.0;

    EARTHWORK_KERNEL void add_shadow(const lane_point<Real>& from, const lane_point<Real>& to) {
        area = area + (from.y - to.y) * (1.0 - (from.x + to.x) * 0.5);
    }
    EARTHWORK_KERNEL void add_north_of(const Real& y, const Real& times) {
        area = area + times * (1.0 - y);
    }
};

/// The working height of a cell of four triangles. With s = x + y - 1 and t = x - y, which run from
/// -1 to 1 along the diagonals, it is a sum of 1, s, t, |s| and |t|.
template <class Real>
struct cell_heights {
    Real centre;
    Real rising_slope;
    Real falling_slope;
    Real rising_kink;
    Real falling_kink;

    EARTHWORK_KERNEL cell_heights(const Real& sw, const Real& se, const Real& ne, const Real& nw,
                                  const Real& middle)
        : centre(middle),
          rising_slope((ne - sw) * 0.5),
          falling_slope((se - nw) * 0.5),
          rising_kink((ne + sw) * 0.5 - middle),
          falling_kink((se + nw) * 0.5 - middle) {}

    [[nodiscard]] Real at(point2 place) const {
        const double s = place.x + place.y - 1;
        const double t = place.x - place.y;
        return centre + rising_slope * s + falling_slope * t + rising_kink * std::abs(s) +
               falling_kink * std::abs(t);
    }
};

/// The net volume over the covered part, by Green's theorem. It says all in a cell of one sign.
template <class Real>
struct covered_net {
    cell_heights<Real> heights;
    covered_share<Real> share{};
    Real relief = 0.0;  ///< Six times the integral of the working height less that at the centre.

    EARTHWORK_KERNEL void add_shadow(const lane_point<Real>& from, const lane_point<Real>& to) {
        const Real rising = eastwards(heights.rising_slope, heights.rising_kink,
                                      from.x + from.y - 1.0, to.x + to.y - 1.0, from.y, to.y);
        const Real falling = eastwards(heights.falling_slope, heights.falling_kink, from.x - from.y,
                                       to.x - to.y, 1.0 - from.y, 1.0 - to.y);
        share.add_shadow(from, to);
        relief = relief + (from.y - to.y) * (rising + falling);
    }

    EARTHWORK_KERNEL void add_north_of(const Real& y, const Real& times) {
        share.add_north_of(y, times);
        relief =
            relief + times * (1.0 - y) *
                         (3.0 * y * (heights.rising_slope - heights.falling_slope) +
                          (2.0 - y + 2.0 * y * y) * (heights.rising_kink + heights.falling_kink));
    }

    [[nodiscard]] EARTHWORK_KERNEL Real net() const {
        return heights.centre * share.area + relief * (1.0 / 6);
    }

private:
    /// Six times the mean, over a chord, of the integral of slope s + kink |s| from there to the
    /// east side. Along the chord s runs from `a` to `b`, and on that side it is never negative.
    EARTHWORK_KERNEL static Real eastwards(const Real& slope, const Real& kink, const Real& a,
                                           const Real& b, const Real& east_a, const Real& east_b) {
        using simd::abs;
        const Real east = east_a * (east_a + east_b) + east_b * east_b;
        const Real squares = a * a + b * b;
        const Real sign = (a + b) / (abs(a) + abs(b) + simd::not_quite_zero);
        return slope * (east - (squares + a * b)) + kink * (east - sign * (squares + abs(a * b)));
    }
};

/// The cut and fill over the covered part of any cell. Rounding can leave them just below zero.
struct covered_volumes {
    cell_heights<double> heights;
    volumes sum{};

    void add_shadow(lane_point<double> from, lane_point<double> to) {
        const point2 start{from.x, from.y};
        const point2 end{to.x, to.y};
        add_trapezoid(from.y > to.y ? end : start, from.y > to.y ? start : end,
                      from.y > to.y ? 1 : -1);
    }

    void add_north_of(double y, double times) { add_trapezoid({0, y}, {0, 1}, times); }

private:
    EARTHWORK_OUT_OF_LINE void add_trapezoid(point2 south, point2 north, double times) {
        if (times == 0 || south.y >= north.y) {
            return;
        }
        piece whole;
        for (const point2 place : {south, point2{1, south.y}, point2{1, north.y}, north}) {
            whole.add({place.x, place.y, 0, 0});
        }
        volumes found;
        piece half;
        piece quarter;
        for (const double rising : {-1.0, 1.0}) {
            clip(whole, left_of({0.5, 0.5}, {0.5 + rising, 0.5 + rising}), half);
            for (const double falling : {-1.0, 1.0}) {
                clip(half, left_of({0.5, 0.5}, {0.5 + falling, 0.5 - falling}), quarter);
                for (corner& c : quarter) {
                    c.design = heights.at(c.place());
                }
                add_volumes(found, quarter);
            }
        }
        sum += {times * found.cut, times * found.fill, times * found.area};
    }
};

}  // namespace earthwork::detail
