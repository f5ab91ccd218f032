#pragma once

#include <earthwork/io/detail/formats/foreign_formats.hpp>
#include <earthwork/io/detail/mesh/mesh_formats.hpp>
#include <earthwork/io/detail/reading/file_bytes.hpp>
#include <earthwork/io/detail/text/encoding.hpp>
#include <earthwork/io/detail/text/text_rows.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <filesystem>
#include <string>
#include <utility>

namespace earthwork::detail {

/// Whose business a file is, from its first bytes.
struct file_signature {
    enum : std::uint8_t { table, xml, gdal, foreign, mesh, dxf, las } reader = table;
    std::string_view format{};  ///< What follows "it is"; of a mesh, its name.
    bool vector = false;        ///< Certainly not a raster.
    bool text = false;          ///< For GDAL, but in whatever encoding an editor saved it.
};

[[nodiscard]] inline bool is_dxf(std::string_view head) {
    line_cursor cursor(head);
    std::string_view code = trimmed(cursor.take_line());
    while (code == "999") {
        cursor.take_line();
        code = trimmed(cursor.take_line());
    }
    return code == "0" && trimmed(cursor.take_line()) == "SECTION";
}

inline constexpr std::string_view r_raster_format = "an R raster";
inline constexpr std::string_view zip_format = "a workbook, a KMZ or another zip archive";
inline constexpr std::string_view kml_format = "KML";

/// @param head Decoded, and without blanks at its start.
[[nodiscard]] inline file_signature signature_of_text(std::string_view head) {
    using is = file_signature;
    if (head.starts_with('{')) {
        return {is::gdal, "GeoJSON", true, true};
    }
    if (is_dxf(head)) {
        return {is::dxf, "a DXF drawing", true};
    }
    if (xml_root_of(head) == "kml") {
        return {is::gdal, kml_format, true};
    }
    if (head.starts_with('[') && head.find("[georeference]") != std::string_view::npos) {
        return {is::gdal, r_raster_format};
    }
    const bool markup = head.starts_with("<?xml") || head.starts_with("<!") ||
                        (head.starts_with('<') && head.find("</") != std::string_view::npos) ||
                        head.starts_with("<LandXML");
    return {markup ? is::xml : is::table};
}

/// @param extension As `word_key` gives it. It counts only for formats with no mark of their own.
/// @param size Of the whole file.
[[nodiscard]] inline file_signature signature_of(std::string_view bytes,
                                                 std::string_view extension = {},
                                                 std::uintmax_t size = 0) {
    using namespace std::string_view_literals;
    using is = file_signature;
    constexpr std::array magic{
        std::pair("II*\0"sv, is{is::gdal, "a TIFF"}),
        std::pair("MM\0*"sv, is{is::gdal, "a TIFF"}),
        std::pair("II+\0"sv, is{is::gdal, "a TIFF"}),
        std::pair("MM\0+"sv, is{is::gdal, "a TIFF"}),
        std::pair("SQLite format 3"sv, is{is::gdal, "a GeoPackage"}),
        std::pair("\0\0\x27\x0a"sv, is{is::gdal, "a Shapefile", true}),
        std::pair("PK\3\4"sv, is{is::gdal, zip_format, true}),
        std::pair("LASF"sv, is{is::las, "a LAS point cloud", true}),
        std::pair("AutoCAD Binary DXF"sv, is{is::dxf, "a DXF drawing", true}),
    };
    for (const auto& [start, signature] : magic) {
        if (bytes.starts_with(start)) {
            return signature;
        }
    }
    const std::string decoded = decode_text(std::string(bytes)).utf8;
    const auto is_control = [](char c) { return is_ascii(c) && c < '\t'; };
    const bool binary = std::ranges::count_if(decoded, is_control) > std::ssize(decoded) / 100;
    const file_head head{bytes, trimmed(decoded), extension, size, binary};
    if (const std::string_view name = mesh_format_of(head); !name.empty()) {
        return {is::mesh, name, true};
    }
    // The texts of a drawing may look like anything.
    if (const std::string_view advice = is_dxf(head.words) ? "" : foreign_format_of(head);
        !advice.empty()) {
        return {is::foreign, advice};
    }
    return binary ? file_signature{is::gdal, "not text"} : signature_of_text(head.words);
}

/// A raster of bare numbers, described by a file beside it, has no signature and can pass for text.
[[nodiscard]] inline file_signature signature_of_file(const std::filesystem::path& path) {
    const std::string head = file_bytes(path, 4096);
    const std::string extension = word_key(utf8_of(path.extension()));
    std::error_code fault;
    const file_signature found =
        signature_of(head, extension, std::filesystem::file_size(path, fault));
    const auto is_plain = [](char c) {
        return is_ascii(c) && (c >= ' ' || (c >= '\t' && c <= '\r'));
    };
    const bool bare = is_one_of(extension, "bil bip bsq flt gri hgt rst sdat") &&
                      found.reader == file_signature::table && !std::ranges::all_of(head, is_plain);
    return bare ? file_signature{file_signature::gdal, "not text"} : found;
}

}  // namespace earthwork::detail
