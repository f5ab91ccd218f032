#pragma once

// Cut, fill and area where a cell of one grid overlaps a cell of another, without a branch.
//
// Each cell is two triangles, so a pair has four convex pieces. None is built. The five edges of
// each cell are clipped to the triangles of the other (Liang and Barsky), and the divergence
// theorem turns each volume into a sum over those segments: about an apex on the zero line, the
// depths of cut and of fill are homogeneous functions (Lasserre's method).
//
// Invariant: two lines are intersected once, and both are cut at that one point. Where they nearly
// coincide the point is ill-conditioned, but the outline of each piece still closes.

#include <earthwork/volume/detail/lane_choices.hpp>

#include <array>
#include <cstddef>

namespace earthwork::detail::cell_overlay {

/// A linear function of a cell's own coordinates, which run from -1/2 to 1/2.
template <class Real>
struct linear {
    Real centre;
    Real x;
    Real y;

    [[nodiscard]] EARTHWORK_KERNEL Real at(const Real& east, const Real& north) const {
        return centre + x * east + y * north;
    }

    [[nodiscard]] EARTHWORK_KERNEL linear plus(const Real& factor, const linear& f) const {
        return {centre + factor * f.centre, x + factor * f.x, y + factor * f.y};
    }
};

/// A cell's edges. Each has a parameter from -1/2 to 1/2 that grows to the east or north.
enum edge : std::size_t { south, north, west, east, crease, edge_count };

/// A linear function of an edge's parameter.
template <class Real>
struct ramp {
    Real middle;
    Real slope;

    [[nodiscard]] EARTHWORK_KERNEL Real at(const Real& t) const { return middle + slope * t; }
};

template <edge Edge, class Real>
EARTHWORK_KERNEL ramp<Real> along(const linear<Real>& f) {
    constexpr double offset = Edge == south || Edge == west ? -0.5 : 0.5;
    if constexpr (Edge == crease) {
        return {f.centre, f.x + f.y};
    } else if constexpr (Edge == south || Edge == north) {
        return {f.centre + f.y * offset, f.x};
    } else {
        return {f.centre + f.x * offset, f.y};
    }
}

/// A cell, mirrored if need be so that its diagonal rises. Its height is `plane + fold * |y - x|`.
template <class Real>
struct folded_cell {
    linear<Real> plane;
    Real fold;
    Real mirror;  ///< -1 if x runs west, and otherwise 1.

    /// @param bias The rule for the diagonal, as its `diagonal_bias`.
    /// @param datum Is taken off every height.
    EARTHWORK_KERNEL folded_cell(const std::array<Real, 4>& corners, double bias,
                                 const Real& datum) {
        using namespace simd;
        const auto& [sw, se, nw, ne] = corners;
        const Real rising = ne - sw;
        const Real falling = nw - se;
        const Real limit = magnitude(rising) + bias;
        const Real drop = magnitude(falling);
        const Real twist = ((se - sw) + (nw - ne)) * 0.5;
        mirror = if_less(drop, limit, Real(-1.0), Real(1.0));
        fold = twist * mirror;
        plane = {
            (if_less(drop, limit, se, sw) - datum) + if_less(drop, limit, falling, rising) * 0.5,
            (rising - falling) * 0.5 * mirror, (rising + falling) * 0.5};
    }

    [[nodiscard]] EARTHWORK_KERNEL Real relief() const {
        using simd::magnitude;
        return magnitude(plane.centre) + magnitude(plane.x) + magnitude(plane.y) + magnitude(fold);
    }
};

/// The working height in one cell's coordinates: `plane + fold * |y - x| + other_fold * |side|`.
template <class Real>
struct working_surface {
    linear<Real> plane;
    Real fold;
    Real other_fold;
    linear<Real> side;  ///< The other cell's y - x.
};

/// Twice the integrals of the depths of cut and of fill along a segment, and its length; or those
/// times the heights of triangles that stand on segments.
template <class Real>
struct integrals {
    Real cut;
    Real fill;
    Real measure;

    [[nodiscard]] EARTHWORK_KERNEL integrals plus(const Real& factor, const integrals& i) const {
        return {cut + factor * i.cut, fill + factor * i.fill, measure + factor * i.measure};
    }
};

template <class Real>
EARTHWORK_KERNEL integrals<Real> over_segment(const Real& length, const Real& a, const Real& b) {
    using namespace simd;
    constexpr double not_zero = 1e-290;
    const Real above = greater(a, Real(0.0)) + greater(b, Real(0.0));
    const Real below = above - (a + b);
    const Real share = length / (above + below + not_zero);
    return {share * below * below, share * above * above, length};
}

/// An edge's parameter where it meets the line of each edge of the other cell.
template <class Real>
using crossings = std::array<Real, edge_count>;

/// An edge's parts in the south-east and the north-west triangle of the other cell.
template <class Real>
using clipped_edge = std::array<integrals<Real>, 2>;

/// @param heading Above zero if the edge runs towards the north-west triangle.
template <edge Edge, class Real>
EARTHWORK_KERNEL clipped_edge<Real> clipped(const working_surface<Real>& w,
                                            const crossings<Real>& t, const Real& heading) {
    using namespace simd;
    const Real first =
        greater(greater(lesser(t[south], t[north]), lesser(t[west], t[east])), Real(-0.5));
    const Real last = greater(
        lesser(lesser(greater(t[south], t[north]), greater(t[west], t[east])), Real(0.5)), first);
    const Real middle = lesser(greater(t[crease], first), last);
    const Real south_east = if_less(Real(0.0), heading, first, last);
    const Real north_west = if_less(Real(0.0), heading, last, first);

    ramp<Real> height = along<Edge>(w.plane);
    if constexpr (Edge != crease) {
        constexpr double sense = Edge == south || Edge == west ? 1 : -1;
        height = {height.middle + w.fold * 0.5, height.slope + w.fold * sense};
    }
    const ramp<Real> side = along<Edge>(w.side);
    const Real at_middle = height.at(middle) + w.other_fold * magnitude(side.at(middle));
    return {over_segment(magnitude(south_east - middle), at_middle,
                         height.at(south_east) - w.other_fold * side.at(south_east)),
            over_segment(magnitude(north_west - middle), at_middle,
                         height.at(north_west) + w.other_fold * side.at(north_west))};
}

/// The rule for ties: parallel lines meet at an angle far below rounding.
template <class Real>
EARTHWORK_KERNEL Real tilted(const Real& slope) {
    constexpr double least_slope = 1e-40;
    return slope + least_slope;
}

/// The sum over a triangle's edges, each times the apex's distance from it.
template <std::size_t Own, std::size_t Other, class Real>
EARTHWORK_KERNEL integrals<Real> about_apex(const std::array<clipped_edge<Real>, edge_count>& edges,
                                            const Real& x, const Real& y) {
    const Real from_row = Own == 0 ? Real(0.5) + y : Real(0.5) - y;
    const Real from_column = Own == 0 ? Real(0.5) - x : Real(0.5) + x;
    const Real from_crease = Own == 0 ? x - y : y - x;
    const integrals<Real>& i = edges[crease][Other];
    return integrals<Real>{from_crease * i.cut, from_crease * i.fill, from_crease * i.measure}
        .plus(from_row, edges[Own == 0 ? south : north][Other])
        .plus(from_column, edges[Own == 0 ? east : west][Other]);
}

/// Two cells laid over each other. The working height is the second's less the first's.
template <class Real>
class cell_pair {
public:
    /// @param u, v The second cell's coordinates, as functions of the first's.
    /// @param area The second cell's, in cells of the first.
    EARTHWORK_KERNEL cell_pair(const folded_cell<Real>& first, const folded_cell<Real>& second,
                               const linear<Real>& u, const linear<Real>& v, double area)
        : u_(u), v_(v), area_(area) {
        const linear<Real>& a = first.plane;
        const linear<Real>& b = second.plane;
        const Real rise = b.centre - a.centre;
        const Real first_fold = Real(0.0) - first.fold;
        w_ = {linear<Real>{rise, Real(0.0) - a.x, Real(0.0) - a.y}.plus(b.x, u).plus(b.y, v),
              first_fold, second.fold, v.plus(-1.0, u)};

        const Real inverse = first.mirror * second.mirror * area;
        const Real opposite = Real(0.0) - inverse;
        const linear<Real> x{(u.y * v.centre - v.y * u.centre) * inverse, v.y * inverse,
                             u.y * opposite};
        const linear<Real> y{(v.x * u.centre - u.x * v.centre) * inverse, v.x * opposite,
                             u.x * inverse};
        const working_surface<Real> w{
            linear<Real>{rise, b.x, b.y}.plus(Real(0.0) - a.x, x).plus(Real(0.0) - a.y, y),
            second.fold, first_fold, y.plus(-1.0, x)};

        std::array<crossings<Real>, edge_count> s;
        clip_first<south>(s);
        clip_first<north>(s);
        clip_first<west>(s);
        clip_first<east>(s);
        clip_first<crease>(s);
        // From the slopes that placed the crossings, so that a tie falls the same way for both.
        const Real eastward = tilted(along<crease>(v).slope) * opposite;
        const Real northward = tilted(along<crease>(u).slope) * inverse;
        const Real upward = tilted(along<crease>(w_.side).slope) * opposite;
        second_[south] = clipped<south>(w, s[south], eastward);
        second_[north] = clipped<north>(w, s[north], eastward);
        second_[west] = clipped<west>(w, s[west], northward);
        second_[east] = clipped<east>(w, s[east], northward);
        second_[crease] = clipped<crease>(w, s[crease], upward);
    }

    /// Six times the cut and the fill and twice the area, with the first cell's area as the unit.
    [[nodiscard]] EARTHWORK_KERNEL integrals<Real> sum() const {
        return piece<0, 0>()
            .plus(1.0, piece<0, 1>())
            .plus(1.0, piece<1, 0>().plus(1.0, piece<1, 1>()));
    }

private:
    /// Clips an edge of the first cell, and notes in `s` where it crosses those of the second.
    template <edge Edge>
    EARTHWORK_KERNEL void clip_first(std::array<crossings<Real>, edge_count>& s) {
        const ramp<Real> u = along<Edge>(u_);
        const ramp<Real> v = along<Edge>(v_);
        const ramp<Real> side = along<Edge>(w_.side);
        const Real per_u = Real(-1.0) / tilted(u.slope);
        const Real per_v = Real(-1.0) / tilted(v.slope);
        const Real heading = tilted(side.slope);
        const crossings<Real> t{(v.middle + 0.5) * per_v, (v.middle - 0.5) * per_v,
                                (u.middle + 0.5) * per_u, (u.middle - 0.5) * per_u,
                                side.middle * (Real(-1.0) / heading)};
        s[south][Edge] = u.at(t[south]);
        s[north][Edge] = u.at(t[north]);
        s[west][Edge] = v.at(t[west]);
        s[east][Edge] = v.at(t[east]);
        s[crease][Edge] = u.at(t[crease]);
        first_[Edge] = clipped<Edge>(w_, t, heading);
    }

    template <std::size_t First, std::size_t Second>
    [[nodiscard]] EARTHWORK_KERNEL integrals<Real> piece() const {
        using namespace simd;
        const Real fold = First == 0 ? Real(0.0) - w_.fold : w_.fold;
        const linear<Real> w =
            linear<Real>{w_.plane.centre, w_.plane.x - fold, w_.plane.y + fold}.plus(
                Second == 0 ? Real(0.0) - w_.other_fold : w_.other_fold, w_.side);
        // The apex is the point of the zero line that is nearest to the centre. If that is over a
        // cell's width away the piece has one sign, and the centre serves without cancellation.
        const Real steepness = w.x * w.x + w.y * w.y;
        const Real square = w.centre * w.centre;
        const Real step = if_less(square, steepness, (Real(0.0) - w.centre) / steepness, Real(0.0));
        const Real apex = if_less(square, steepness, Real(0.0), w.centre);
        const Real x = step * w.x;
        const Real y = step * w.y;
        const integrals<Real> all =
            about_apex<First, Second>(first_, x, y)
                .plus(area_, about_apex<Second, First>(second_, u_.at(x, y), v_.at(x, y)));
        return {all.cut - lesser(apex, Real(0.0)) * all.measure,
                all.fill + greater(apex, Real(0.0)) * all.measure, all.measure};
    }

    linear<Real> u_;
    linear<Real> v_;
    Real area_;
    working_surface<Real> w_;
    std::array<clipped_edge<Real>, edge_count> first_;
    std::array<clipped_edge<Real>, edge_count> second_;
};

}  // namespace earthwork::detail::cell_overlay
