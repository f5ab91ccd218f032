#pragma once

// The integrals of cell_pair.hpp for cells at any angle. The five edges of each cell are clipped to
// the triangles of the other, by their parameters (Liang and Barsky).
//
// Invariant: two lines are intersected once, and both are cut at that one point. Where they nearly
// coincide the point is ill-conditioned, but the outline of each piece still closes.

#include <earthwork/volume/detail/overlay/cell_pair.hpp>

#include <array>
#include <cstddef>

namespace earthwork::detail::cell_overlay {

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

/// `plane + fold * |y - x|` along an edge.
template <edge Edge, class Real>
EARTHWORK_KERNEL ramp<Real> along(const linear<Real>& plane, const Real& fold) {
    ramp<Real> flat = along<Edge>(plane);
    if constexpr (Edge == crease) {
        return flat;
    } else {
        constexpr double sense = Edge == south || Edge == west ? 1 : -1;
        return {flat.middle + fold * 0.5, flat.slope + fold * sense};
    }
}

/// A point's distance from an outer edge, positive inside the cell.
template <edge Edge, class Real>
EARTHWORK_KERNEL Real distance_from(const Real& x, const Real& y) {
    const Real& across = Edge == south || Edge == north ? y : x;
    return Edge == south || Edge == west ? Real(0.5) + across : Real(0.5) - across;
}

/// An edge's parameter where it meets the line of each edge of the other cell.
template <class Real>
using crossings = std::array<Real, edge_count>;

/// The part of an edge that lies in the other cell.
template <class Real>
struct inner_part {
    Real first;
    Real last;

    EARTHWORK_KERNEL explicit inner_part(const crossings<Real>& t) {
        using namespace simd;
        const Real entry = maximum(minimum(t[south], t[north]), minimum(t[west], t[east]));
        const Real exit = minimum(maximum(t[south], t[north]), maximum(t[west], t[east]));
        first = maximum(entry, Real(-0.5));
        last = maximum(minimum(exit, Real(0.5)), first);
    }
};

/// An edge's parts in the south-east and the north-west triangle of the other cell.
template <class Real>
using clipped_edge = std::array<integrals<Real>, 2>;

/// @param heading Above zero if the edge runs towards the north-west triangle.
template <edge Edge, class Real>
EARTHWORK_KERNEL clipped_edge<Real> clipped(const working_surface<Real>& w,
                                            const crossings<Real>& t, const Real& heading) {
    using namespace simd;
    const inner_part<Real> part(t);
    const Real middle = clamped(t[crease], part.first, part.last);
    const Real south_east = if_less(Real(0.0), heading, part.first, part.last);
    const Real north_west = if_less(Real(0.0), heading, part.last, part.first);
    const ramp<Real> height = along<Edge>(w.plane, w.fold);
    const ramp<Real> side = along<Edge>(w.side);
    const Real at_middle = height.at(middle) + w.other_fold * abs(side.at(middle));
    return {over_segment(abs(south_east - middle), at_middle,
                         height.at(south_east) - w.other_fold * side.at(south_east)),
            over_segment(abs(north_west - middle), at_middle,
                         height.at(north_west) + w.other_fold * side.at(north_west))};
}

/// The sum over the edges of the north-west triangle if `Own`, and otherwise of the south-east one.
template <bool Own, bool Other, class Real>
EARTHWORK_KERNEL integrals<Real> about_apex(const std::array<clipped_edge<Real>, edge_count>& edges,
                                            const Real& x, const Real& y) {
    constexpr edge row = Own ? north : south;
    constexpr edge column = Own ? west : east;
    constexpr std::size_t part = Other ? 1 : 0;
    return edges[crease][part]
        .times(Own ? y - x : x - y)
        .plus(distance_from<row>(x, y), edges[row][part])
        .plus(distance_from<column>(x, y), edges[column][part]);
}

/// Sums over one cell's outer edges, within the other cell. Each surface, less its height in its
/// own centre, is homogeneous about that centre, so the diagonals need not be summed.
template <class Real>
struct outline_sums {
    Real length = 0.0;
    Real own = 0.0;    ///< The cell's own surface.
    Real other = 0.0;  ///< The other's, times the distance of the other's centre.
    Real other_length = 0.0;

    /// @param u, v The other cell's coordinates.
    /// @param x, y The other cell's centre.
    template <edge Edge>
    EARTHWORK_KERNEL void add(const crossings<Real>& t, const folded_cell<Real>& cell,
                              const folded_cell<Real>& other_cell, const linear<Real>& u,
                              const linear<Real>& v, const Real& x, const Real& y) {
        using namespace simd;
        const inner_part<Real> part(t);
        const Real size = part.last - part.first;
        const Real middle = (part.first + part.last) * 0.5;
        const Real at_u = along<Edge>(u).at(middle);
        const Real at_v = along<Edge>(v).at(middle);
        const Real off = abs(at_v - at_u);
        const Real slope = tilted(abs(along<Edge>(v).slope - along<Edge>(u).slope));
        const Real beyond = maximum(slope * size * 0.5 - off, Real(0.0));
        const Real folded = size * off + beyond * beyond * (Real(1.0) / slope);
        const Real flat = size * (other_cell.plane.x * at_u + other_cell.plane.y * at_v);
        const linear<Real> tilt{0.0, cell.plane.x, cell.plane.y};
        length = length + size;
        own = own + size * along<Edge>(tilt, cell.fold).at(middle);
        other = other + distance_from<Edge>(x, y) * (flat + other_cell.fold * folded);
        other_length = other_length + distance_from<Edge>(x, y) * size;
    }
};

template <class Real>
class turned_cells {
public:
    EARTHWORK_KERNEL turned_cells(const cell_pair<Real>& pair, const working_surface<Real>& w,
                                  const cell_size& size)
        : pair_(pair),
          w_(w),
          area_(size.area),
          inverse_(pair.first.mirror * pair.second.mirror * area_) {
        const linear<Real>& u = pair.u;
        const linear<Real>& v = pair.v;
        const Real opposite = Real(0.0) - inverse_;
        x_ = {(u.y * v.centre - v.y * u.centre) * inverse_, v.y * inverse_, u.y * opposite};
        y_ = {(v.x * u.centre - u.x * v.centre) * inverse_, v.x * opposite, u.x * inverse_};
    }

    /// For a pair that `has_one_sign`.
    [[nodiscard]] EARTHWORK_KERNEL integrals<Real> sum_one_sign() const {
        const auto& [a, b, u, v] = pair_;
        std::array<crossings<Real>, edge_count> s;
        outline_sums<Real> first;
        first.template add<south>(cross<south>(s), a, b, u, v, x_.centre, y_.centre);
        first.template add<north>(cross<north>(s), a, b, u, v, x_.centre, y_.centre);
        first.template add<west>(cross<west>(s), a, b, u, v, x_.centre, y_.centre);
        first.template add<east>(cross<east>(s), a, b, u, v, x_.centre, y_.centre);
        outline_sums<Real> second;
        second.template add<south>(s[south], b, a, x_, y_, u.centre, v.centre);
        second.template add<north>(s[north], b, a, x_, y_, u.centre, v.centre);
        second.template add<west>(s[west], b, a, x_, y_, u.centre, v.centre);
        second.template add<east>(s[east], b, a, x_, y_, u.centre, v.centre);
        const Real twice_area = first.length * 0.5 + second.other_length * area_;
        const Real six_nets = twice_area * (b.plane.centre - a.plane.centre) * 3.0 +
                              (first.other * 2.0 - first.own) -
                              (second.other * 2.0 - second.own) * area_;
        return of_one_sign(w_.centre(), six_nets, twice_area);
    }

    [[nodiscard]] EARTHWORK_KERNEL integrals<Real> sum() const {
        std::array<crossings<Real>, edge_count> s;
        const clipped_edges first{clip_first<south>(s), clip_first<north>(s), clip_first<west>(s),
                                  clip_first<east>(s), clip_first<crease>(s)};
        const linear<Real>& a = pair_.first.plane;
        const linear<Real>& b = pair_.second.plane;
        const working_surface<Real> w{
            linear<Real>{b.centre - a.centre, b.x, b.y}.minus(a.x, x_).minus(a.y, y_),
            w_.other_fold, w_.fold, y_.minus(1.0, x_)};
        // From the slopes that placed the crossings, so that a tie falls the same way for both.
        const Real opposite = Real(0.0) - inverse_;
        const Real eastward = tilted(along<crease>(pair_.v).slope) * opposite;
        const Real northward = tilted(along<crease>(pair_.u).slope) * inverse_;
        const Real upward = tilted(along<crease>(w_.side).slope) * opposite;
        const clipped_edges second{
            clipped<south>(w, s[south], eastward), clipped<north>(w, s[north], eastward),
            clipped<west>(w, s[west], northward), clipped<east>(w, s[east], northward),
            clipped<crease>(w, s[crease], upward)};
        return (piece<false, false>(first, second) + piece<false, true>(first, second)) +
               (piece<true, false>(first, second) + piece<true, true>(first, second));
    }

private:
    using clipped_edges = std::array<clipped_edge<Real>, edge_count>;

    /// The crossings of an edge of the first cell. Notes the same points in `s`, for the second's.
    template <edge Edge>
    EARTHWORK_KERNEL crossings<Real> cross(std::array<crossings<Real>, edge_count>& s) const {
        const ramp<Real> u = along<Edge>(pair_.u);
        const ramp<Real> v = along<Edge>(pair_.v);
        const ramp<Real> side = along<Edge>(w_.side);
        const Real per_u = Real(-1.0) / tilted(u.slope);
        const Real per_v = Real(-1.0) / tilted(v.slope);
        crossings<Real> t{(v.middle + 0.5) * per_v, (v.middle - 0.5) * per_v,
                          (u.middle + 0.5) * per_u, (u.middle - 0.5) * per_u,
                          side.middle * (Real(-1.0) / tilted(side.slope))};
        s[south][Edge] = u.at(t[south]);
        s[north][Edge] = u.at(t[north]);
        s[west][Edge] = v.at(t[west]);
        s[east][Edge] = v.at(t[east]);
        s[crease][Edge] = u.at(t[crease]);
        return t;
    }

    template <edge Edge>
    EARTHWORK_KERNEL clipped_edge<Real> clip_first(
        std::array<crossings<Real>, edge_count>& s) const {
        return clipped<Edge>(w_, cross<Edge>(s), tilted(along<Edge>(w_.side).slope));
    }

    template <bool First, bool Second>
    [[nodiscard]] EARTHWORK_KERNEL integrals<Real> piece(const clipped_edges& first,
                                                         const clipped_edges& second) const {
        const auto [x, y, height] = w_.template apex_of<First, Second>();
        return raised(
            about_apex<First, Second>(first, x, y)
                .plus(area_, about_apex<Second, First>(second, pair_.u.at(x, y), pair_.v.at(x, y))),
            height);
    }

    const cell_pair<Real>& pair_;
    const working_surface<Real>& w_;
    Real area_;
    Real inverse_;    ///< Of the determinant of `u` and `v`.
    linear<Real> x_;  ///< The first cell's coordinates, as functions of the second's.
    linear<Real> y_;
};

}  // namespace earthwork::detail::cell_overlay
