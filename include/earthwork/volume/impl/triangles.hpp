#pragma once

#include <earthwork/volume/detail/boundary/clipped_cells.hpp>
#include <earthwork/volume/detail/grid/cell_loop.hpp>
#include <earthwork/volume/method/triangles.hpp>

namespace earthwork {
namespace detail {

/// Every cell is taken as four triangles about its centre, which covers either diagonal and both.
template <>
struct lane_formula<method::triangles> {
    template <class Real>
    EARTHWORK_KERNEL static Real mean(const cell_lanes<Real>& cell) {
        return (cell.sum() + cell.twice_centre) * (1.0 / 6);
    }

    template <class Real>
    EARTHWORK_KERNEL static Real signs(const cell_lanes<Real>& cell) {
        return simd::bit_or(cell.sw, cell.se, cell.ne, cell.nw, cell.twice_centre);
    }

    /// Finds the soil across the zero line from the centre; the mean gives the rest. With the
    /// centre c above zero, a corner at depth d below it is past the line for the share
    /// u = d / (c + d) of its spoke. A triangle whose outer side is past it for the share w then
    /// holds (w (d1 u1 + d2 u2) + c u1 u2) / 3 for each unit of area, whatever the corners' signs.
    /// All is brought over one denominator, because the divider sets the pace.
    template <class Real>
    EARTHWORK_KERNEL static late_quotient<Real> overlap(const cell_lanes<Real>& cell,
                                                        const Real& mean) {
        using namespace simd;
        // A centre at zero sides with the mean, so that a cell of one sign has exactly none across.
        const Real side = cell.twice_centre + mean * tiny;
        const Real c = abs(cell.twice_centre) + tiny;
        const spoke<Real> sw(cell.sw, side, c);
        const spoke<Real> se(cell.se, side, c);
        const spoke<Real> ne(cell.ne, side, c);
        const spoke<Real> nw(cell.nw, side, c);

        const Real south = (sw.size + tiny) + se.size;
        const Real west = (sw.size + tiny) + nw.size;
        const Real north = (ne.size + tiny) + nw.size;
        const Real east = (ne.size + tiny) + se.size;
        const Real rows = south * north;
        const Real columns = west * east;
        const Real w_south = (sw.depth + se.depth) * (north * columns);
        const Real w_north = (nw.depth + ne.depth) * (south * columns);
        const Real w_west = (sw.depth + nw.depth) * (east * rows);
        const Real w_east = (se.depth + ne.depth) * (west * rows);
        const Real w_scale = (rows + rows) * columns;

        const diagonal_sums<Real> rising(sw, w_south + w_west, ne, w_north + w_east);
        const diagonal_sums<Real> falling(se, w_south + w_east, nw, w_north + w_west);
        const Real across = rising.depths * falling.scale + falling.depths * rising.scale +
                            (c * w_scale) * (rising.shares * falling.shares);
        return {across, rising.scale * falling.scale * (w_scale * 24.0),
                minimum(flip_sign(mean, side), Real(0.0))};
    }

private:
    /// Keeps 0 / 0 away, even in a product of eight, and is lost in rounding beside any real
    /// height.
    static constexpr double tiny = 1e-36;

    /// Depths and `c` are doubled here, which saves a step at each corner.
    template <class Real>
    struct spoke {
        Real size;   ///< Of the corner's working height.
        Real depth;  ///< 0 unless the corner is across the zero line from the centre.
        Real drop;   ///< c + d.

        EARTHWORK_KERNEL spoke(const Real& corner, const Real& side, const Real& c)
            : size(simd::abs(corner)),
              depth(size - simd::flip_sign(corner, side)),
              drop(c + depth) {}
    };

    /// Sums over two opposite corners, times `scale`.
    template <class Real>
    struct diagonal_sums {
        Real scale;
        Real shares;  ///< Of u.
        Real depths;  ///< Of d u, each times the w of both its sides.

        EARTHWORK_KERNEL diagonal_sums(const spoke<Real>& a, const Real& a_sides,
                                       const spoke<Real>& b, const Real& b_sides)
            : scale(a.drop * b.drop) {
            const Real a_share = a.depth * b.drop;
            const Real b_share = b.depth * a.drop;
            shares = a_share + b_share;
            depths = a.depth * a_share * a_sides + b.depth * b_share * b_sides;
        }
    };
};

/// Exact: the crossed cells count too.
template <cell_method Method>
    requires std::same_as<Method, method::triangles>
[[nodiscard]] volumes sum_inside(const grid_pair& site, const region& boundary,
                                 const Method& formula, const grid_run& how) {
    return sum_clipped_cells(site, boundary, formula, how);
}

}  // namespace detail

inline volumes method::triangles::operator()(const cell& one) const {
    return detail::volumes_by<triangles>(one);
}

}  // namespace earthwork
