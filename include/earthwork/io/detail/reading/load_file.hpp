#pragma once

#include <earthwork/io/detail/formats/esri_parser.hpp>
#include <earthwork/io/detail/formats/text_formats.hpp>
#include <earthwork/io/detail/reading/file_bytes.hpp>
#include <earthwork/io/detail/reading/file_content.hpp>
#include <earthwork/io/detail/reading/optional_formats.hpp>
#include <earthwork/io/detail/text/encoding.hpp>

#include <array>
#include <filesystem>
#include <string>
#include <utility>

namespace earthwork::detail {

struct named_path {
    std::filesystem::path path;
    std::string name;
};

/// Splits `FILE#NAME` after the longest FILE that exists, since either part may hold a `#`.
[[nodiscard]] inline named_path split_name(const std::filesystem::path& given) {
    const std::string all = utf8_of(given);
    std::error_code fault;
    for (std::size_t end = all.size(); end != std::string::npos && end > 0;
         end = all.rfind('#', end - 1)) {
        const std::filesystem::path path = path_of(std::string_view(all).substr(0, end));
        if (std::filesystem::is_regular_file(path, fault)) {
            return {path, all.substr((std::min)(end + 1, all.size()))};
        }
    }
    throw file_error(all, 0,
                     std::filesystem::exists(given, fault)
                         ? "it is a folder, pipe or device, not a plain file"
                         : "there is no such file");
}

/// Whose business a file is, from its first bytes.
struct file_signature {
    enum : std::uint8_t { table, xml, gdal, foreign } reader = table;
    std::string_view format{};
    bool vector = false;  ///< Certainly not a raster.
    bool text = false;    ///< For GDAL, but in whatever encoding an editor saved it.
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

[[nodiscard]] inline file_signature signature_of(std::string_view bytes) {
    using namespace std::string_view_literals;
    using is = file_signature;
    constexpr std::array<std::pair<std::string_view, file_signature>, 15> magic{{
        {"II*\0"sv, {is::gdal, "a TIFF"}},
        {"MM\0*"sv, {is::gdal, "a TIFF"}},
        {"II+\0"sv, {is::gdal, "a TIFF"}},
        {"MM\0+"sv, {is::gdal, "a TIFF"}},
        {"SQLite format 3", {is::gdal, "a GeoPackage"}},
        {"\0\0\x27\x0a"sv, {is::gdal, "a Shapefile", true}},
        {"DSAA", {is::gdal, "a Surfer grid"}},
        {"north:", {is::gdal, "a GRASS grid"}},
        {"PK\3\4", {is::foreign, "a zip archive or a workbook; unpack it, or save it as CSV"}},
        {"\xd0\xcf\x11\xe0", {is::foreign, "an Office document; save it as CSV"}},
        {"\x1f\x8b", {is::foreign, "compressed with gzip; unpack it"}},
        {"AC10", {is::foreign, "a DWG drawing; save it as DXF"}},
        {"AutoCAD Binary DXF", {is::foreign, "a binary DXF; save it as ASCII DXF"}},
        {"LASF", {is::foreign, "a LAS point cloud; export its ground as XYZ or GeoTIFF"}},
        {"%PDF", {is::foreign, "a PDF document"}},
    }};
    const std::string decoded = decode_text(std::string(bytes)).utf8;
    const auto is_control = [](char c) { return is_ascii(c) && c < '\t'; };
    const bool binary = std::ranges::count_if(decoded, is_control) > std::ssize(decoded) / 100;
    for (const auto& [start, signature] : magic) {
        if (bytes.starts_with(start) && (binary || start != "AC10")) {
            return signature;
        }
    }
    const std::string_view head = trimmed(decoded);
    if (binary) {
        return {is::gdal, "not text"};
    }
    if (head.starts_with('{')) {
        return {is::gdal, "GeoJSON", true, true};
    }
    if (is_dxf(head)) {
        return {is::gdal, "a DXF drawing", true, true};
    }
    const bool markup = head.starts_with("<?xml") || head.starts_with("<!") ||
                        (head.starts_with('<') && head.find("</") != std::string_view::npos) ||
                        head.starts_with("<LandXML");
    return {markup ? is::xml : is::table};
}

/// A raster of bare numbers, described by a file beside it, has no signature and can pass for text.
[[nodiscard]] inline file_signature signature_of_file(const std::filesystem::path& path) {
    const std::string head = file_bytes(path, 4096);
    const file_signature found = signature_of(head);
    const auto is_plain = [](char c) {
        return is_ascii(c) && (c >= ' ' || (c >= '\t' && c <= '\r'));
    };
    const bool bare =
        is_one_of(word_key(utf8_of(path.extension())), "bil bip bsq flt gri hgt rst sdat") &&
        found.reader == file_signature::table && !std::ranges::all_of(head, is_plain);
    return bare ? file_signature{file_signature::gdal, "not text"} : found;
}

/// Takes the CRS from a `.prj` file of the same name, if there is one.
inline void read_prj(std::filesystem::path path, file_content& content) {
    std::error_code fault;
    for (const char* extension : {".prj", ".PRJ"}) {
        if (std::filesystem::is_regular_file(path.replace_extension(extension), fault)) {
            content.summary.coordinates.crs =
                trimmed(decode_text(file_bytes(path, 1U << 16U)).utf8);
            content.summary.inputs.push_back(path);
            return;
        }
    }
}

/// Any text but XML.
inline void parse_text(std::string_view all, const file_request& request, file_content& content) {
    if (trimmed(all).empty()) {
        content.fail(0, "the file is empty");
    }
    if (!request.name.empty()) {
        content.fail(0, text("it holds one thing only, so drop #", request.name));
    }
    if (is_esri_grid(all)) {
        esri_parser(all, content).parse();
    } else if (request.kind == wanted::profile) {
        parse_profile(all, request.options, content);
    } else if (request.kind == wanted::breaklines) {
        content.fail(0, "breaklines must be lists of point names, LandXML, or 3D lines for GDAL");
    } else {
        parse_points(all, request.kind, request.options, content);
    }
    if (const std::size_t rows = content.summary.skipped_rows; rows > 0) {
        content.note(text("skipped ", counted(rows, "row"), " with no data",
                          rows > 1 ? ", the first" : "", " on line ",
                          content.summary.first_skipped_line));
    }
}

inline void check(const read_options& options) {
    for (const auto& [name, scale] : {std::pair("plan_scale", options.plan_scale),
                                      std::pair("height_scale", options.height_scale)}) {
        if (!std::isfinite(scale) || scale <= 0) {
            throw_hinted(hinted(hint(name), " must be above zero, not ", scale));
        }
    }
    if (options.decimal && options.decimal != '.' && options.decimal != ',') {
        throw invalid_input("the decimal mark must be a point or a comma");
    }
}

/// Reads a file of any format, in its own coordinates.
[[nodiscard]] inline file_content load_file(const std::filesystem::path& given, wanted kind,
                                            const read_options& options,
                                            const optional_formats& formats) {
    check(options);
    const auto [path, name] = split_name(given);
    const file_request request{kind, name, options};
    file_content content{.summary = {.file = utf8_of(path), .inputs = {path}}};
    const file_signature signature = signature_of_file(path);
    if (signature.reader == file_signature::foreign) {
        content.fail(0, text("it is ", signature.format));
    }
    if (signature.reader == file_signature::gdal) {
        if (formats.gdal == nullptr) {
            content.fail(0,
                         text("it is ", signature.format, ", and this build has no GDAL to read ",
                              "it; install libgdal-dev and link earthwork::gdal"));
        }
        if (!formats.gdal(path, request, content)) {
            content.fail(
                0, text("it is ", signature.format, ", and damaged or in no format that is read"));
        }
        return content;
    }
    if (signature.reader == file_signature::xml && formats.landxml == nullptr) {
        content.fail(0,
                     "it is XML, and this build has no pugixml to read LandXML; install "
                     "libpugixml-dev and link earthwork::landxml");
    }
    const decoded_text all = decode_text(file_bytes(path));
    if (signature.reader == file_signature::xml) {
        formats.landxml(all.utf8, request, content);
    } else {
        parse_text(all.utf8, request, content);
        if (content.raster) {
            read_prj(path, content);
        }
    }
    if (all.code_page_assumed) {
        content.note("it is not UTF-8, so names are read as Windows-1252; numbers are unaffected");
    }
    return content;
}

}  // namespace earthwork::detail
