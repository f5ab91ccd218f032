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
    template <class Real>
    EARTHWORK_KERNEL static Real mean(const cell_lanes<Real>& cell) {
        return (cell.sum() + cell.twice_centre) * (1.0 / 6);
    }

    template <class Real>
    EARTHWORK_KERNEL static Real agreement(const cell_lanes<Real>& cell) {
        return simd::same_signs(cell.sw, cell.se, cell.ne, cell.nw, cell.twice_centre);
    }

    /// Finds the soil across the zero line from the centre; the mean gives the rest. With the
    /// centre c above zero, a corner at depth d below it is past the line for the share
    /// u = d / (c + d) of its spoke. A triangle whose outer side is past it for the share w then
    /// holds (w (d1 u1 + d2 u2) + c u1 u2) / 3 for each unit of area, whatever the corners' signs.
    template <class Real>
    EARTHWORK_KERNEL static Real overlap(const cell_lanes<Real>& cell, const Real& mean) {
        using namespace simd;
        // A centre at zero sides with the mean, so that a cell of one sign has exactly none across.
        const Real side = turned_by(Real(1.0), cell.twice_centre + mean * tiny);
        const Real c = cell.twice_centre * side + tiny;
        const spoke<Real> sw(cell.sw, side, c);
        const spoke<Real> se(cell.se, side, c);
        const spoke<Real> ne(cell.ne, side, c);
        const spoke<Real> nw(cell.nw, side, c);
        const Real across = (sides(sw, se, nw) + sides(ne, se, nw)) * 0.5 +
                            c * (sw.share + ne.share) * (se.share + nw.share);
        return across * (1.0 / 24) + lesser(mean * side, Real(0.0));
    }

private:
    /// Keeps 0 / 0 away, and is lost in rounding beside any real height.
    static constexpr double tiny = 1e-100;

    /// Depths and `c` are doubled here, which saves a step at each corner.
    template <class Real>
    struct spoke {
        Real size;   ///< Of the corner's working height.
        Real depth;  ///< 0 unless the corner is across the zero line from the centre.
        Real share;

        EARTHWORK_KERNEL spoke(const Real& corner, const Real& side, const Real& c)
            : size(simd::magnitude(corner)),
              depth(size - corner * side),
              share(depth / (c + depth)) {}
    };

    /// The terms w (d1 u1 + d2 u2) of the two sides that meet at corner `a`, with one division.
    template <class Real>
    EARTHWORK_KERNEL static Real sides(const spoke<Real>& a, const spoke<Real>& left,
                                       const spoke<Real>& right) {
        const Real left_size = (a.size + tiny) + left.size;
        const Real right_size = (a.size + tiny) + right.size;
        const Real own = a.depth * a.share;
        return ((a.depth + left.depth) * right_size * (own + left.depth * left.share) +
                (a.depth + right.depth) * left_size * (own + right.depth * right.share)) /
               (left_size * right_size);
    }
};

}  // namespace detail

inline volumes method::triangles::operator()(const cell& one) const {
    return detail::volumes_by<triangles>(one);
}

}  // namespace earthwork
