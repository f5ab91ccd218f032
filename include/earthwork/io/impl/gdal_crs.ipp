#pragma once

#include <earthwork/io/detail/gdal/gdal_crs.hpp>
#include <earthwork/io/detail/reading/crs.hpp>
#include <earthwork/io/read.hpp>

#include <algorithm>

namespace earthwork::detail {

/// GDAL turns a code or an older dialect into well-known text, which is then read as any other.
EARTHWORK_INLINE crs_facts facts_by_gdal(const std::string& crs) {
    const gdal_session session;
    const gdal_crs system = gdal_crs_of(crs);
    if (!system) {
        return {};
    }
    crs_facts facts = facts_of_wkt(wkt_text(system.get()));
    facts.name = plain_text(gdal_text(OSRGetName(system.get())));
    facts.known = facts.known && OSRIsGeocentric(system.get()) == 0;
    return facts;
}

/// PROJ's "ballpark" way ignores a change of datum and can be 200 m out, so it is not taken.
EARTHWORK_INLINE bool reproject_by_gdal(const std::string& from, const std::string& to,
                                        std::span<point2> places) {
    const gdal_session session;
    const gdal_crs source = gdal_crs_of(from);
    const gdal_crs target = gdal_crs_of(to);
    OSRDemoteTo2D(source.get(), nullptr);
    OSRDemoteTo2D(target.get(), nullptr);
    if (OSRIsSame(source.get(), target.get()) != 0) {
        return true;
    }
    const gdal_owner<OGRCoordinateTransformationOptionsH, OCTDestroyCoordinateTransformationOptions>
        options(OCTNewCoordinateTransformationOptions());
    OCTCoordinateTransformationOptionsSetBallparkAllowed(options.get(), 0);
    const gdal_transformation way(
        OCTNewCoordinateTransformationEx(source.get(), target.get(), options.get()));
    return way && std::ranges::all_of(places, [&](point2& p) {
               return OCTTransform(way.get(), 1, &p.x, &p.y, nullptr) != 0 &&
                      std::isfinite(p.x + p.y);
           });
}

EARTHWORK_INLINE std::optional<site_facts> locate_by_gdal(const std::string& crs, point2 place) {
    const gdal_session session;
    const gdal_crs system = gdal_crs_of(crs);
    if (!system) {
        return std::nullopt;
    }
    if (OSRGetAxesCount(system.get()) > 2) {
        OSRDemoteTo2D(system.get(), nullptr);
    }
    return site_in(system.get(), place);
}

}  // namespace earthwork::detail
