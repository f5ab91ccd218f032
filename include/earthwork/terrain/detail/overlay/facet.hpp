#pragma once

#include <earthwork/core/detail/runtime/function_ref.hpp>
#include <earthwork/terrain/detail/overlay/piece.hpp>
#include <earthwork/terrain/plane.hpp>

#include <algorithm>
#include <array>
#include <limits>

namespace earthwork::detail {

/// A triangle of a surface, anticlockwise, in local coordinates.
using triangle = std::array<point3, 3>;

/// The height of one flat facet, in local coordinates.
struct facet {
    point3 anchor;
    point2 slope;
    /// Rounding cannot carry a height on a sliver, whose slope is huge, outside these.
    double lowest = -std::numeric_limits<double>::infinity();
    double highest = std::numeric_limits<double>::infinity();

    [[nodiscard]] static facet of(const plane& flat, point2 origin) {
        return {{0, 0, flat.height(origin)}, {flat.slope_x, flat.slope_y}};
    }

    [[nodiscard]] static facet through(const triangle& t) {
        const point2 u = to_point2(t[1]) - to_point2(t[0]);
        const point2 v = to_point2(t[2]) - to_point2(t[0]);
        const double rise_u = t[1].z - t[0].z;
        const double rise_v = t[2].z - t[0].z;
        const double twice_area = cross(u, v);
        const double scale = twice_area > 0 ? 1 / twice_area : 0;
        return {t[0], scale * point2{rise_u * v.y - rise_v * u.y, rise_v * u.x - rise_u * v.x},
                (std::min)({t[0].z, t[1].z, t[2].z}), (std::max)({t[0].z, t[1].z, t[2].z})};
    }

    [[nodiscard]] double height(point2 place) const {
        const double z = anchor.z + dot(slope, place - to_point2(anchor));
        return (std::min)((std::max)(z, lowest), highest);
    }
};

/// Takes a piece, and may change it.
using piece_visitor = function_ref<void(piece&)>;

/// Takes the part of a piece that lies over one facet, and may change it.
using part_visitor = function_ref<void(piece&, const facet&)>;

/// The triangle as a piece, with its heights as both ground and design.
inline void assign(piece& out, const triangle& t) {
    out.clear();
    for (const point3& p : t) {
        out.add({p.x, p.y, p.z, p.z});
    }
}

}  // namespace earthwork::detail
