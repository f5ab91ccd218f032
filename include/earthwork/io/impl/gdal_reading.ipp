#pragma once

#include <earthwork/io/detail/gdal/gdal_archive.hpp>
#include <earthwork/io/detail/gdal/gdal_reader.hpp>
#include <earthwork/io/detail/reading/crs.hpp>
#include <earthwork/io/read.hpp>

namespace earthwork::detail {

EARTHWORK_INLINE std::string recode_by_gdal(std::string_view bytes, const std::string& code_page) {
    const gdal_session session;
    const gdal_owner<char*, VSIFree> utf8(
        CPLRecode(std::string(bytes).c_str(), code_page.c_str(), CPL_ENC_UTF8));
    return session.doubts().empty() ? gdal_text(utf8.get()) : "";
}

EARTHWORK_INLINE bool read_with_gdal(const std::filesystem::path& path, const file_request& request,
                                     file_content& content) {
    gdal_session session;
    session.configure("GTIFF_REPORT_COMPD_CS", "YES");  // Or the unit of heights is lost.
    session.configure("GTIFF_DIRECT_IO", "YES");        // Uncompressed rows bypass the cache.
    const file_signature signature = signature_of_file(path);
    bool known = false;
    if (signature.format == zip_format) {
        known = read_archive(file_bytes(path), request, session, content);
    } else if (signature.format == kml_format) {
        content.summary.format = kml_format;
        known = read_kml(decode_text(file_bytes(path)).utf8, request, content);
    } else {
        known = read_dataset(path, signature.text, request, session, content);
    }
    check_session(session, content);
    for (const std::string& doubt : session.doubts()) {
        content.warn(0, text("GDAL says: ", doubt));
    }
    return known;
}

EARTHWORK_INLINE crs_facts facts_by_gdal(const std::string& crs) {
    const gdal_session session;
    const gdal_crs system = gdal_crs_of(crs);
    if (!system) {
        return {};
    }
    crs_facts facts{.name = plain_text(gdal_text(OSRGetName(system.get()))),
                    .degrees = OSRIsGeographic(system.get()) != 0,
                    .local = OSRIsLocal(system.get()) != 0};
    facts.known = facts.degrees || facts.local || OSRIsProjected(system.get()) != 0;
    if (const double metres = OSRGetLinearUnits(system.get(), nullptr);
        !facts.degrees && metres > 0) {
        facts.plan_metres = metres;
    }
    if (OSRIsVertical(system.get()) != 0) {
        facts.height_metres = OSRGetTargetLinearUnits(system.get(), "VERT_CS", nullptr);
        facts.height_datum = gdal_text(OSRGetAttrValue(system.get(), "VERT_DATUM", 0));
    }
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
    const gdal_owner<OGRCoordinateTransformationH, OCTDestroyCoordinateTransformation> way(
        OCTNewCoordinateTransformationEx(source.get(), target.get(), options.get()));
    return way && std::ranges::all_of(places, [&](point2& p) {
               return OCTTransform(way.get(), 1, &p.x, &p.y, nullptr) != 0 &&
                      std::isfinite(p.x + p.y);
           });
}

}  // namespace earthwork::detail
