#pragma once

#include <earthwork/io/detail/gdal/gdal_archive.hpp>
#include <earthwork/io/detail/gdal/gdal_reader.hpp>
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

}  // namespace earthwork::detail
