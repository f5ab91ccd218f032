#pragma once

#include <earthwork/io/detail/gdal/gdal_session.hpp>
#include <earthwork/io/detail/reading/file_content.hpp>

#include <array>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>

// Which band of a raster holds the heights, which mark its voids, and what it says of its values.
namespace earthwork::detail {

[[nodiscard]] inline std::string gdal_item(GDALMajorObjectH owner, const char* key,
                                           const char* domain = nullptr) {
    return gdal_text(GDALGetMetadataItem(owner, key, domain));
}

[[nodiscard]] inline bool is_colour(GDALRasterBandH band) {
    const GDALColorInterp colour = GDALGetRasterColorInterpretation(band);
    return colour >= GCI_RedBand && colour <= GCI_YCbCr_CrBand && colour != GCI_AlphaBand;
}

/// GDAL before 3.7 gives them as unsigned. Later ones have a type for them, and warn of the
/// question.
[[nodiscard]] inline bool holds_signed_bytes([[maybe_unused]] GDALRasterBandH band) {
#if GDAL_VERSION_NUM < GDAL_COMPUTE_VERSION(3, 7, 0)
    return gdal_item(band, "PIXELTYPE", "IMAGE_STRUCTURE") == "SIGNEDBYTE";
#else
    return false;
#endif
}

/// The band named, or the only one that is neither alpha nor a colour.
[[nodiscard]] inline GDALRasterBandH choose_band(GDALDatasetH dataset, const std::string& name,
                                                 file_content& content) {
    std::vector<GDALRasterBandH> bands;
    std::size_t colours = 0;
    for (int number = 1; number <= GDALGetRasterCount(dataset); ++number) {
        GDALRasterBandH band = GDALGetRasterBand(dataset, number);
        const GDALColorInterp kind = GDALGetRasterColorInterpretation(band);
        if (kind != GCI_AlphaBand) {
            const std::string described = plain_text(gdal_text(GDALGetDescription(band)));
            content.summary.names.push_back(described.empty() ? text(number) : described);
            bands.push_back(band);
            const bool paletted =
                kind == GCI_PaletteIndex && GDALGetRasterDataType(band) == GDT_Byte;
            colours += is_colour(band) || paletted ? 1U : 0U;
        }
    }
    if (colours > 0 && name.empty()) {
        content.fail(0, text("it is a colour picture, not a raster of heights; if one of its ",
                             "bands holds them, pick it as FILE#", bands.size()));
    }
    GDALRasterBandH band = bands[pick_by_name(content, name, "band")];
    if (GDALDataTypeIsComplex(GDALGetRasterDataType(band)) != 0) {
        content.fail(0, "it holds complex numbers, not heights");
    }
    content.used("band", "heights");
    content.left_out("band", "another was picked", bands.size() - 1);
    if (bands.size() == 1) {
        content.summary.names.clear();
        content.summary.name.clear();
    }
    return band;
}

/// The bands that are 0 where there is no ground. GDAL's own mask is only one of them: it passes
/// over an alpha band of floats, and over any beside a no-data value.
[[nodiscard]] inline std::vector<GDALRasterBandH> void_bands(GDALDatasetH dataset,
                                                             GDALRasterBandH band,
                                                             file_content& content) {
    std::vector<GDALRasterBandH> masks;
    for (int number = 1; number <= GDALGetRasterCount(dataset); ++number) {
        GDALRasterBandH other = GDALGetRasterBand(dataset, number);
        if (GDALGetRasterColorInterpretation(other) == GCI_AlphaBand) {
            masks.push_back(other);
            content.used("alpha band", "voids");
        }
    }
    const int flags = GDALGetMaskFlags(band);
    if ((flags & (GMF_ALL_VALID | GMF_ALPHA)) == 0 && flags != GMF_NODATA) {
        masks.push_back(GDALGetMaskBand(band));
        content.used("mask", "voids");
    }
    return masks;
}

[[nodiscard]] inline std::optional<scaled_unit> band_unit(const std::string& name) {
    if (const std::optional<length_unit> unit = parse_unit(name)) {
        return scaled_unit{*unit};
    }
    constexpr std::array<std::pair<std::string_view, scaled_unit>, 7> multiples{{
        {"mm millimetre millimetres millimeter millimeters", {length_unit::metre, 0.001}},
        {"cm centimetre centimetres centimeter centimeters", {length_unit::metre, 0.01}},
        {"dm decimetre decimetres decimeter decimeters", {length_unit::metre, 0.1}},
        {"km kilometre kilometres kilometer kilometers", {length_unit::metre, 1000}},
        {"in inch inches", {length_unit::foot, 1.0 / 12}},
        {"yd yard yards", {length_unit::foot, 3}},
        {"fath fathom fathoms", {length_unit::foot, 6}},
    }};
    for (const auto& [names, unit] : multiples) {
        if (is_one_of(word_key(name), names)) {
            return unit;
        }
    }
    return std::nullopt;
}

/// Why a band's values may be something else than heights, or nothing.
[[nodiscard]] inline std::string doubt_of_values(GDALRasterBandH band,
                                                 const file_content& content) {
    const std::string described = gdal_text(GDALGetDescription(band));
    const std::string words =
        word_key(described) + word_key(utf8_of(content.summary.inputs.front().stem()));
    if (is_colour(band)) {
        return "its values are one colour of a picture";
    }
    if (words.find("hillshade") != std::string::npos ||
        words.find("shadedrelief") != std::string::npos) {
        return "it is named as a hillshade, whose values are shades of grey";
    }
    if (is_one_of(word_key(described), "slope aspect curvature roughness intensity")) {
        return text("its values are named ", in_quotes(described));
    }
    if (GDALGetRasterDataType(band) == GDT_Byte && GDALGetRasterScale(band, nullptr) == 1 &&
        GDALGetRasterOffset(band, nullptr) == 0 && !content.height_unit) {
        return "its values are single bytes, as are those of a hillshade or a grey picture";
    }
    return {};
}

/// Records the unit and the sense that a band gives its values. Needs the raster's CRS.
inline void read_band_labels(GDALRasterBandH band, file_content& content) {
    const std::string name = gdal_text(GDALGetRasterUnitType(band));
    // GDAL repeats here the unit of a vertical CRS, which has its length beside its name.
    const wkt_node crs = parse_wkt(content.summary.coordinates.crs);
    const wkt_node* vertical = crs.find(wkt_vertical);
    const wkt_node* of_crs = vertical != nullptr ? vertical->find(wkt_unit) : nullptr;
    const bool stated = !name.empty() && !is_one_of(word_key(name), "unknown unspecified none") &&
                        (of_crs == nullptr || of_crs->value() != name);
    if (const std::optional<scaled_unit> unit = stated ? band_unit(name) : std::nullopt) {
        content.height_unit = unit->unit;
        content.height_scale = unit->scale;
        content.height_unit_unasked = unit->scale == 1;
    }
    content.height_doubt =
        stated && !content.height_unit
            ? text("its values are in ", in_quotes(name), ", which is no unit of length known here")
            : doubt_of_values(band, content);
    content.depths = word_key(gdal_item(band, "positive")) == "down";  // By the CF conventions.
    content.named_depth =
        word_key(gdal_item(band, "positive")) != "up" &&
        word_key(gdal_text(GDALGetDescription(band)) + gdal_item(band, "NETCDF_VARNAME") +
                 gdal_item(band, "standard_name"))
                .find("depth") != std::string::npos;
}

}  // namespace earthwork::detail
