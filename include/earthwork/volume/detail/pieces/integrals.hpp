#pragma once

#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/terrain/detail/overlay/piece.hpp>
#include <earthwork/volume/volumes.hpp>

#include <algorithm>
#include <cmath>

namespace earthwork::detail {

/// Calls `visit(a, b, c, area)` for a fan of triangles that covers the piece.
template <class Visit>
void for_each_triangle(const piece& part, const Visit& visit) {
    for (std::size_t i = 2; i < part.size(); ++i) {
        const corner& a = part[0];
        const corner& b = part[i - 1];
        const corner& c = part[i];
        visit(a, b, c, cross(b.place() - a.place(), c.place() - a.place()) / 2);
    }
}

[[nodiscard]] inline double area_of(const piece& part) {
    double sum = 0;
    for_each_triangle(part, [&](const corner&, const corner&, const corner&, double area) {
        sum += (std::max)(area, 0.0);
    });
    return sum;
}

/// The centroid, or a corner if it has no area.
[[nodiscard]] inline point2 centre_of(const piece& part) {
    double sum = 0;
    point2 moment;
    for_each_triangle(part, [&](const corner& a, const corner& b, const corner& c, double area) {
        const double share = (std::max)(area, 0.0);
        sum += share;
        moment = moment + share * ((b.place() - a.place()) + (c.place() - a.place()));
    });
    return part[0].place() + (sum > 0 ? 1 / (3 * sum) : 0) * moment;
}

/// Adds the exact cut and fill of a triangle from its area and working heights. The corner that is
/// alone on its side of zero stands on a pyramid, and the net gives the rest.
inline void add_prism(volumes& sum, double area, double a, double b, double c) {
    const double low = (std::min)({a, b, c});
    const double high = (std::max)({a, b, c});
    const double net = area * (a + b + c) / 3;
    sum.area += area;
    if (low >= 0) {
        sum.fill += net;
    } else if (high <= 0) {
        sum.cut -= net;
    } else {
        const double middle = (std::max)((std::min)(a, b), (std::min)((std::max)(a, b), c));
        const double lone = middle > 0 ? low : high;
        const double pyramid = area * lone / 3 * (lone / (high - low)) * (lone / (lone - middle));
        sum.cut += middle > 0 ? pyramid : (std::max)(pyramid - net, 0.0);
        sum.fill += middle > 0 ? (std::max)(pyramid + net, 0.0) : pyramid;
    }
}

/// Adds a piece's exact cut, fill and area.
inline void add_volumes(volumes& sum, const piece& part) {
    if (part.empty()) {
        return;
    }
    // Most pieces lie on one side of the zero line, and need only their net.
    const double first = part[0].working_height();
    double previous = part[1].working_height();
    double low = (std::min)(first, previous);
    double high = (std::max)(first, previous);
    double twice_area = 0;
    double six_nets = 0;
    for (std::size_t i = 2; i < part.size(); ++i) {
        const double next = part[i].working_height();
        const double twice =
            cross(part[i - 1].place() - part[0].place(), part[i].place() - part[0].place());
        if (twice > 0) {
            twice_area += twice;
            six_nets += twice * (first + previous + next);
        }
        low = (std::min)(low, next);
        high = (std::max)(high, next);
        previous = next;
    }
    if (low >= 0 || high <= 0) {
        sum.area += twice_area / 2;
        (low >= 0 ? sum.fill : sum.cut) += std::abs(six_nets) / 6;
        return;
    }
    for_each_triangle(part, [&](const corner& a, const corner& b, const corner& c, double area) {
        if (area > 0) {
            add_prism(sum, area, a.working_height(), b.working_height(), c.working_height());
        }
    });
}

/// Calls `in_cut(piece)` and `in_fill(piece)` for the parts on each side of the zero line. A piece
/// that lies on the design all over is neither.
template <class InCut, class InFill>
void split_at_zero(const piece& whole, const InCut& in_cut, const InFill& in_fill) {
    bool cut = false;
    bool fill = false;
    for (const corner& c : whole) {
        cut = cut || c.working_height() < 0;
        fill = fill || c.working_height() > 0;
    }
    if (cut && fill) {
        piece part;
        clip(
            whole, [](const corner& c) { return -c.working_height(); }, part);
        in_cut(part);
        clip(
            whole, [](const corner& c) { return c.working_height(); }, part);
        in_fill(part);
    } else if (cut) {
        in_cut(whole);
    } else if (fill) {
        in_fill(whole);
    }
}

/// A body of soil between ground and design: its volume and first moments, in local coordinates.
struct solid {
    double volume = 0;
    point3 moment{};

    solid& operator+=(const solid& other) {
        volume += other.volume;
        moment = {moment.x + other.moment.x, moment.y + other.moment.y, moment.z + other.moment.z};
        return *this;
    }

    /// The centre of gravity in the caller's coordinates. The volume must be above zero.
    [[nodiscard]] point3 centre(point2 origin) const {
        return {origin.x + moment.x / volume, origin.y + moment.y / volume, moment.z / volume};
    }
};

/// Adds a piece of one sign.
inline void add_soil(solid& sum, const piece& part) {
    solid own;
    for_each_triangle(part, [&](const corner& a, const corner& b, const corner& c, double area) {
        const double share = (std::max)(area, 0.0) / 12;
        const double depths = std::abs(a.working_height()) + std::abs(b.working_height()) +
                              std::abs(c.working_height());
        EARTHWORK_UNROLL_SHORT
        for (const corner* p : {&a, &b, &c}) {
            const double weight = share * (depths + std::abs(p->working_height()));
            own += {weight, {weight * p->x, weight * p->y, weight * (p->ground + p->design) / 2}};
        }
    });
    sum += own;
}

}  // namespace earthwork::detail
