#pragma once

#include <earthwork/io/detail/gdal/gdal_session.hpp>

#include "support/check.hpp"

#include <gdal_utils.h>

#include <string>

// GDAL's command-line tools, through the functions that they are made of.
namespace support {

using gdal_words = ew::detail::gdal_owner<char**, CSLDestroy>;

[[nodiscard]] inline ew::detail::gdal_dataset gdal_open(const std::string& file, unsigned kind) {
    GDALAllRegister();
    ew::detail::gdal_dataset opened(GDALOpenEx(file.c_str(), kind, nullptr, nullptr, nullptr));
    REQUIRE(opened != nullptr);
    return opened;
}

/// Returns `to`.
inline std::string gdal_translate(const std::string& from, const std::string& to,
                                  const std::string& arguments = {}) {
    const ew::detail::gdal_owner<GDALTranslateOptions*, GDALTranslateOptionsFree> options(
        GDALTranslateOptionsNew(gdal_words(CSLTokenizeString(arguments.c_str())).get(), nullptr));
    const ew::detail::gdal_dataset source = gdal_open(from, GDAL_OF_RASTER);
    const ew::detail::gdal_dataset made(
        GDALTranslate(to.c_str(), source.get(), options.get(), nullptr));
    REQUIRE(made != nullptr);
    return to;
}

/// Returns `to`.
inline std::string ogr2ogr(const std::string& from, const std::string& to,
                           const std::string& arguments = {}) {
    const ew::detail::gdal_owner<GDALVectorTranslateOptions*, GDALVectorTranslateOptionsFree>
        options(GDALVectorTranslateOptionsNew(
            gdal_words(CSLTokenizeString(arguments.c_str())).get(), nullptr));
    const ew::detail::gdal_dataset source = gdal_open(from, GDAL_OF_VECTOR);
    GDALDatasetH handle = source.get();
    const ew::detail::gdal_dataset made(
        GDALVectorTranslate(to.c_str(), nullptr, 1, &handle, options.get(), nullptr));
    REQUIRE(made != nullptr);
    return to;
}

}  // namespace support
