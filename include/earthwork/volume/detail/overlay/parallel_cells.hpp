#pragma once

// The integrals of cell_pair.hpp for cells with parallel axes, which overlap in a rectangle. Each
// of its sides is an edge of one cell, so only the other cell's diagonal can divide it. That makes
// twelve segments, where turned cells have twenty.
//
// Invariant: the diagonals are intersected once, and both are cut at that one point.

#include <earthwork/volume/detail/overlay/cell_pair.hpp>

namespace earthwork::detail::cell_overlay {

/// The overlap of two cells along one axis, in the first's coordinates.
template <class Real>
struct shared_range {
    Real centre;  ///< The second cell's.
    Real start;
    Real end;
    Real low;  ///< The overlap's.
    Real high;

    EARTHWORK_KERNEL shared_range(const Real& middle, double size)
        : centre(middle),
          start(middle - size / 2),
          end(middle + size / 2),
          low(simd::maximum(start, Real(-0.5))),
          high(simd::maximum(simd::minimum(end, Real(0.5)), low)) {}
};

template <class Real>
class parallel_cells {
public:
    EARTHWORK_KERNEL parallel_cells(const cell_pair<Real>& pair, const working_surface<Real>& w,
                                    const cell_size& size)
        : size_(size),
          sense_(pair.first.mirror * pair.second.mirror),
          w_{w.plane,
             w.fold,
             w.other_fold,
             {w.side.centre * sense_, w.side.x * sense_, w.side.y * sense_}},
          x_(pair.u.centre * sense_ * -size.width, size.width),
          y_(pair.v.centre * -size.length, size.length) {}

    /// For a pair that `has_one_sign`.
    [[nodiscard]] EARTHWORK_KERNEL integrals<Real> sum_one_sign() const {
        using simd::abs;
        const Real width = x_.high - x_.low;
        const Real length = y_.high - y_.low;
        const Real area = width * length;
        const Real x = (x_.low + x_.high) * 0.5;
        const Real y = (y_.low + y_.high) * 0.5;
        const Real own = far_side(y - x, width, length);
        const Real other =
            far_side(w_.side.at(x, y), width * abs(w_.side.x), length * abs(w_.side.y));
        const Real six_nets =
            area * w_.at(x, y) * 6.0 + (w_.fold * own + w_.other_fold * other * size_.area) * 2.0;
        return of_one_sign(w_.centre(), six_nets, area * 2.0);
    }

    [[nodiscard]] EARTHWORK_KERNEL integrals<Real> sum() const {
        // Named by the triangle of the first cell, and then by that of the second.
        const apex<Real> ww = w_.template apex_of<true, true>();
        const apex<Real> we = w_.template apex_of<true, false>();
        const apex<Real> ew = w_.template apex_of<false, true>();
        const apex<Real> ee = w_.template apex_of<false, false>();
        const Real zero = 0.0;
        const apex<Real> nn = chosen(zero, sense_, ww, we);
        const apex<Real> ns = chosen(zero, sense_, we, ww);
        const apex<Real> sn = chosen(zero, sense_, ew, ee);
        const apex<Real> ss = chosen(zero, sense_, ee, ew);

        const Real sw = w_.at(x_.low, y_.low);
        const Real se = w_.at(x_.high, y_.low);
        const Real nw = w_.at(x_.low, y_.high);
        const Real ne = w_.at(x_.high, y_.high);
        const integrals<Real> all =
            (side<true, true>(sw, nw, ww, we, ew) + side<true, false>(se, ne, ee, ew, we)) +
            (side<false, true>(sw, se, ss, sn, ns) + side<false, false>(nw, ne, nn, ns, sn)) +
            diagonals(ww, we, ew, ee);
        return {all.cut, all.fill, (x_.high - x_.low) * (y_.high - y_.low) * 2.0};
    }

private:
    /// Six times the volume on the far side of zero of a function that is `centre` in the middle of
    /// a rectangle and changes by `p` and `q` across it, times the product of its two slopes.
    [[nodiscard]] EARTHWORK_KERNEL static Real far_side(const Real& centre, const Real& p,
                                                        const Real& q) {
        using namespace simd;
        const Real deepest = maximum((p + q) * 0.5 - abs(centre), Real(0.0));
        const Real next = maximum(deepest - minimum(p, q), Real(0.0));
        return deepest * deepest * deepest - next * next * next;
    }

    [[nodiscard]] EARTHWORK_KERNEL static apex<Real> chosen(const Real& a, const Real& b,
                                                            const apex<Real>& if_a_less,
                                                            const apex<Real>& otherwise) {
        using simd::if_less;
        return {if_less(a, b, if_a_less.x, otherwise.x), if_less(a, b, if_a_less.y, otherwise.y),
                if_less(a, b, if_a_less.height, otherwise.height)};
    }

    /// The y of the second cell's diagonal at an x if `Upright`, and otherwise the x at a y.
    template <bool Upright>
    [[nodiscard]] EARTHWORK_KERNEL Real on_diagonal(const Real& at) const {
        return Upright ? y_.centre + (at - x_.centre) * (sense_ * (size_.length / size_.width))
                       : x_.centre + (at - y_.centre) * (sense_ * (size_.width / size_.length));
    }

    /// One side of the rectangle: west or east if `Upright`, and west or south if `Low`.
    /// @param from, to The working heights at its ends.
    /// @param both Of the piece in the two triangles that face that way.
    /// @param first, second Of the piece in only the first cell's such triangle, or the second's.
    template <bool Upright, bool Low>
    [[nodiscard]] EARTHWORK_KERNEL integrals<Real> side(const Real& from, const Real& to,
                                                        const apex<Real>& both,
                                                        const apex<Real>& first,
                                                        const apex<Real>& second) const {
        using namespace simd;
        const shared_range<Real>& across = Upright ? x_ : y_;
        const shared_range<Real>& run = Upright ? y_ : x_;
        const Real& at = Low ? across.low : across.high;
        // If `inner < outer`, the side is an edge of the first cell.
        const Real inner = Low ? across.start : Real(0.5);
        const Real outer = Low ? Real(-0.5) : across.end;
        const Real split =
            clamped(if_less(inner, outer, on_diagonal<Upright>(at), at), run.low, run.high);
        const Real height = Upright ? w_.at(at, split) : w_.at(split, at);
        const apex<Real> one = chosen(inner, outer, first, second);
        const Real rises = if_less(inner, outer, sense_, Real(1.0));
        const apex<Real> before = chosen(Real(0.0), rises, Low ? one : both, Low ? both : one);
        const apex<Real> after = chosen(Real(0.0), rises, Low ? both : one, Low ? one : both);
        const Real& before_at = Upright ? before.x : before.y;
        const Real& after_at = Upright ? after.x : after.y;
        return raised(over_segment((split - run.low) * (Low ? before_at - at : at - before_at),
                                   from, height),
                      before.height) +
               raised(over_segment((run.high - split) * (Low ? after_at - at : at - after_at),
                                   height, to),
                      after.height);
    }

    /// Each diagonal has x as its parameter, and two segments.
    [[nodiscard]] EARTHWORK_KERNEL integrals<Real> diagonals(const apex<Real>& ww,
                                                             const apex<Real>& we,
                                                             const apex<Real>& ew,
                                                             const apex<Real>& ee) const {
        using namespace simd;
        // One slope places the crossing and orients both, so that a tie falls the same way.
        const Real heading = tilted(w_.side.x + w_.side.y);
        const Real crossing = (Real(0.0) - w_.side.centre) / heading;

        const auto [a_west, a_east] =
            divided<true>(maximum(x_.low, y_.low), minimum(x_.high, y_.high), crossing, heading);
        const Real south = on_diagonal<false>(y_.low);
        const Real north = on_diagonal<false>(y_.high);
        const auto [b_west, b_east] = divided<false>(maximum(x_.low, minimum(south, north)),
                                                     minimum(x_.high, maximum(south, north)),
                                                     crossing, Real(0.0) - sense_ * heading);
        return (piece<true, true>(ww, a_west, b_west) + piece<true, false>(we, a_east, b_west)) +
               (piece<false, true>(ew, a_west, b_east) + piece<false, false>(ee, a_east, b_east));
    }

    /// The parts of one cell's diagonal in the west and the east triangle of the other.
    /// @param heading Above zero if x grows towards the west triangle.
    template <bool First>
    [[nodiscard]] EARTHWORK_KERNEL std::array<integrals<Real>, 2> divided(
        const Real& first, const Real& end, const Real& crossing, const Real& heading) const {
        using namespace simd;
        const Real last = maximum(end, first);
        const Real middle = clamped(crossing, first, last);
        const Real west = if_less(Real(0.0), heading, last, first);
        const Real east = if_less(Real(0.0), heading, first, last);
        const Real height = over_diagonal<First>(middle);
        return {over_segment(abs(west - middle), height, over_diagonal<First>(west)),
                over_segment(abs(east - middle), height, over_diagonal<First>(east))};
    }

    /// The working height on one cell's diagonal.
    template <bool First>
    [[nodiscard]] EARTHWORK_KERNEL Real over_diagonal(const Real& x) const {
        using simd::abs;
        if constexpr (First) {
            return w_.plane.centre + (w_.plane.x + w_.plane.y) * x +
                   w_.other_fold * abs(w_.side.centre + (w_.side.x + w_.side.y) * x);
        } else {
            const Real y = on_diagonal<true>(x);
            return w_.plane.at(x, y) + w_.fold * abs(y - x);
        }
    }

    /// What a piece has from its segments `a` and `b` of the first and the second cell's diagonal.
    template <bool First, bool Second>
    [[nodiscard]] EARTHWORK_KERNEL integrals<Real> piece(const apex<Real>& top,
                                                         const integrals<Real>& a,
                                                         const integrals<Real>& b) const {
        const Real from_second = w_.side.at(top.x, top.y) * (Second ? size_.length : -size_.length);
        return raised(a.times(First ? top.y - top.x : top.x - top.y).plus(from_second, b),
                      top.height);
    }

    cell_size size_;
    Real sense_;  ///< 1 if the second cell's diagonal rises as the first's does, and otherwise -1.
    working_surface<Real> w_;  ///< Its `side` is positive in the second cell's west triangle.
    shared_range<Real> x_;
    shared_range<Real> y_;
};

}  // namespace earthwork::detail::cell_overlay
