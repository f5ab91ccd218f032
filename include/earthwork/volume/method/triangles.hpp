#pragma once

#include <earthwork/volume/detail/cell_loop.hpp>

namespace earthwork {
namespace method {

/// The exact volume between the surfaces as flat triangles (Mulin 1974, eq. 15 and 55-57). Each
/// grid keeps its own diagonals, so where those of two grids cross, a cell is four triangles.
struct triangles {
    [[nodiscard]] volumes operator()(const cell& one) const;
};

}  // namespace method

namespace detail {

/// Every cell is taken as four triangles about its centre, which covers either diagonal and both.
template <>
struct lane_formula<method::triangles> {
    static constexpr bool uses_centre = true;

    template <class Real>
    EARTHWORK_KERNEL static Real mean(const cell_lanes<Real>& cell) {
        return (cell.sum() + (cell.centre + cell.centre)) * (1.0 / 6);
    }

    /// Finds the soil across the zero line from the centre; the mean gives the rest. With the
    /// centre c above zero, a corner at depth d below it is past the line for the share
    /// u = d / (c + d) of its spoke. A triangle whose outer side is past it for the share w then
    /// holds (w (d1 u1 + d2 u2) + c u1 u2) / 3 for each unit of area, whatever the corners' signs.
    template <class Real>
    EARTHWORK_KERNEL static mean_depths<Real> mixed(const cell_lanes<Real>& cell,
                                                    const Real& mean) {
        using namespace simd;
        const Real c = magnitude(cell.centre) + tiny;
        const auto [sw, ne] = spokes(cell.sw, cell.ne, cell.centre, c);
        const auto [se, nw] = spokes(cell.se, cell.nw, cell.centre, c);
        const Real across = (sides(sw, se, nw) + sides(ne, se, nw) +
                             c * (sw.share + ne.share) * (se.share + nw.share)) *
                            (1.0 / 12);
        const Real beside = greater(across + turned_by(mean, cell.centre), Real(0.0));
        const Real sign = turned_by(Real(1.0), cell.centre);
        return {if_less(sign, Real(0.0), beside, across), if_less(sign, Real(0.0), across, beside)};
    }

private:
    /// Keeps 0 / 0 away, and is lost in rounding beside any real height.
    static constexpr double tiny = 1e-100;

    template <class Real>
    struct spoke {
        Real size;   ///< Of the corner's working height.
        Real depth;  ///< The same if it is across the zero line from the centre, or else 0.
        Real share;
    };

    // Division is the slowest step, so each of these two makes one do for a pair.

    template <class Real>
    EARTHWORK_KERNEL static std::array<spoke<Real>, 2> spokes(const Real& a, const Real& b,
                                                              const Real& centre, const Real& c) {
        using namespace simd;
        const Real away = turned_by(centre, Real(-1.0));
        const Real depth_a = greater(turned_by(a, away), Real(0.0));
        const Real depth_b = greater(turned_by(b, away), Real(0.0));
        const Real scale = Real(1.0) / ((c + depth_a) * (c + depth_b));
        return {{{magnitude(a), depth_a, depth_a * (c + depth_b) * scale},
                 {magnitude(b), depth_b, depth_b * (c + depth_a) * scale}}};
    }

    /// The terms w (d1 u1 + d2 u2) of the two sides that meet at corner `a`.
    template <class Real>
    EARTHWORK_KERNEL static Real sides(const spoke<Real>& a, const spoke<Real>& left,
                                       const spoke<Real>& right) {
        const Real size = a.size + tiny;
        const Real own = a.depth * a.share;
        const Real to_left = (a.depth + left.depth) * (own + left.depth * left.share);
        const Real to_right = (a.depth + right.depth) * (own + right.depth * right.share);
        return (to_left * (size + right.size) + to_right * (size + left.size)) /
               ((size + left.size) * (size + right.size));
    }
};

}  // namespace detail

inline volumes method::triangles::operator()(const cell& one) const {
    return detail::volumes_by<triangles>(one);
}

}  // namespace earthwork
