#pragma once

#include <earthwork/terrain/detail/overlay/facet.hpp>

namespace earthwork::detail {

/// The sums that least squares needs, over weighted points or over an area. They are taken about
/// the first point, so nothing cancels far from the origin.
struct ground_moments {
    point3 origin{};
    double weight = 0;
    point3 first{};
    double xx = 0;
    double xy = 0;
    double yy = 0;
    double xz = 0;
    double yz = 0;

    void add(const point3& p, double share) {
        if (weight == 0) {
            origin = p;
        }
        add_offset(offset_of(p), share);
    }

    /// The middles of a triangle's sides integrate any quadratic exactly.
    void add(const triangle& t, double area) {
        if (weight == 0) {
            origin = t[0];
        }
        point3 a = offset_of(t[2]);
        for (const point3& next : t) {
            const point3 b = offset_of(next);
            add_offset({(a.x + b.x) / 2, (a.y + b.y) / 2, (a.z + b.z) / 2}, area / 3);
            a = b;
        }
    }

    ground_moments& operator+=(const ground_moments& other) {
        if (other.weight > 0) {
            const ground_moments centred = other.central();
            add(centred.origin, centred.weight);
            xx += centred.xx;
            xy += centred.xy;
            yy += centred.yy;
            xz += centred.xz;
            yz += centred.yz;
        }
        return *this;
    }

    /// The same about the centroid, which becomes `origin`. The weight must be above zero.
    [[nodiscard]] ground_moments central() const {
        const point3 mean{first.x / weight, first.y / weight, first.z / weight};
        return {{origin.x + mean.x, origin.y + mean.y, origin.z + mean.z},
                weight,
                {},
                xx - mean.x * first.x,
                xy - mean.x * first.y,
                yy - mean.y * first.y,
                xz - mean.x * first.z,
                yz - mean.y * first.z};
    }

private:
    [[nodiscard]] point3 offset_of(const point3& p) const {
        return {p.x - origin.x, p.y - origin.y, p.z - origin.z};
    }

    void add_offset(const point3& p, double share) {
        const double x = share * p.x;
        const double y = share * p.y;
        weight += share;
        first = {first.x + x, first.y + y, first.z + share * p.z};
        xx += x * p.x;
        xy += x * p.y;
        yy += y * p.y;
        xz += x * p.z;
        yz += y * p.z;
    }
};

}  // namespace earthwork::detail
