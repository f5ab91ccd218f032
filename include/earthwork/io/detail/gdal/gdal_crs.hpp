#pragma once

#include <earthwork/core/detail/numeric/angle.hpp>
#include <earthwork/io/detail/gdal/gdal_session.hpp>
#include <earthwork/io/detail/reading/optional_formats.hpp>

#include <array>
#include <cmath>
#include <numbers>
#include <optional>

namespace earthwork::detail {

using gdal_transformation =
    gdal_owner<OGRCoordinateTransformationH, OCTDestroyCoordinateTransformation>;

/// Metres from the centre of an ellipsoid, for a longitude and a latitude in radians on it.
[[nodiscard]] inline point3 geocentric(point2 angles, double major, double minor) {
    const double flat = minor * minor / (major * major);
    const double sine = std::sin(angles.y);
    const double normal = major / std::sqrt(1 - (1 - flat) * sine * sine);
    const double radius = normal * std::cos(angles.y);
    return {radius * std::cos(angles.x), radius * std::sin(angles.x), normal * flat * sine};
}

[[nodiscard]] inline std::optional<bool> in_area_of_use(OGRSpatialReferenceH crs, point2 degrees) {
    point2 low;
    point2 high;
    if (OSRGetAreaOfUse(crs, &low.x, &low.y, &high.x, &high.y, nullptr) == 0) {
        return std::nullopt;
    }
    const bool along = low.x <= high.x ? low.x <= degrees.x && degrees.x <= high.x
                                       : low.x <= degrees.x || degrees.x <= high.x;
    return along && low.y <= degrees.y && degrees.y <= high.y;
}

/// Tissot's indicatrix, by central differences: two short lines of the map are taken back to the
/// datum's ellipsoid and measured there as chords. So a projection of the sphere, such as Web
/// Mercator, shows its true scale, and neither a pole nor the date line is a special case.
[[nodiscard]] inline std::optional<site_facts> site_in(OGRSpatialReferenceH crs, point2 place) {
    const gdal_crs globe(OSRCloneGeogCS(crs));
    if (!globe) {
        return std::nullopt;
    }
    OSRSetAxisMappingStrategy(globe.get(), OAMS_TRADITIONAL_GIS_ORDER);
    const gdal_transformation way(OCTNewCoordinateTransformation(crs, globe.get()));
    constexpr double line = 200;  // Metres: long beside rounding, short beside the earth.
    const double half = line / 2 / OSRGetLinearUnits(crs, nullptr);
    const double radians = OSRGetAngularUnits(globe.get(), nullptr);
    std::array<point2, 5> ends{{{-half, 0}, {half, 0}, {0, -half}, {0, half}, {0, 0}}};
    for (point2& p : ends) {
        p = p + place;
        if (!way || OCTTransform(way.get(), 1, &p.x, &p.y, nullptr) == 0) {
            return std::nullopt;
        }
        p = radians * p;
    }
    const auto chord = [&](point2 from, point2 to) {
        const double major = OSRGetSemiMajor(globe.get(), nullptr);
        const double minor = OSRGetSemiMinor(globe.get(), nullptr);
        const point3 a = geocentric(from, major, minor);
        const point3 b = geocentric(to, major, minor);
        return point3{(b.x - a.x) / line, (b.y - a.y) / line, (b.z - a.z) / line};
    };
    const auto product = [](const point3& a, const point3& b) {
        return a.x * b.x + a.y * b.y + a.z * b.z;
    };
    const point3 u = chord(ends[0], ends[1]);
    const point3 v = chord(ends[2], ends[3]);
    // The eigenvalues of their Gram matrix are the squares of ground over map.
    const double mean = (product(u, u) + product(v, v)) / 2;
    const double spread = std::hypot((product(u, u) - product(v, v)) / 2, product(u, v));
    site_facts site{.degrees = (1 / radians_per_degree) * ends[4],
                    .least_scale = 1 / std::sqrt(mean + spread),
                    .most_scale = 1 / std::sqrt(mean - spread)};
    site.degrees.x += OSRGetPrimeMeridian(globe.get(), nullptr);
    site.in_area = in_area_of_use(crs, site.degrees);
    const bool found = std::isfinite(site.most_scale + site.degrees.x + site.degrees.y);
    return found ? std::optional(site) : std::nullopt;
}

}  // namespace earthwork::detail
