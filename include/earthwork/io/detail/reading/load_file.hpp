#pragma once

#include <earthwork/io/detail/dxf/read_dxf.hpp>
#include <earthwork/io/detail/formats/esri_parser.hpp>
#include <earthwork/io/detail/formats/grass_parser.hpp>
#include <earthwork/io/detail/formats/surfer_parser.hpp>
#include <earthwork/io/detail/formats/text_formats.hpp>
#include <earthwork/io/detail/las/read_las.hpp>
#include <earthwork/io/detail/mesh/read_mesh.hpp>
#include <earthwork/io/detail/polar/read_polar.hpp>
#include <earthwork/io/detail/reading/file_bytes.hpp>
#include <earthwork/io/detail/reading/file_content.hpp>
#include <earthwork/io/detail/reading/file_signature.hpp>
#include <earthwork/io/detail/reading/optional_formats.hpp>
#include <earthwork/io/detail/reading/side_files.hpp>
#include <earthwork/io/detail/text/encoding.hpp>

#include <filesystem>
#include <fstream>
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

/// Any text but XML.
inline void parse_text(std::string_view all, const file_request& request, file_content& content) {
    if (trimmed(all).empty()) {
        content.fail(0, "the file is empty");
    }
    if (!request.name.empty()) {
        content.fail(0, text("it holds one thing only, so drop #", request.name));
    }
    if (is_surfer_grid(all)) {
        parse_surfer_grid(all, content);
    } else if (is_grass_grid(all)) {
        grass_parser(all, content).parse();
    } else if (is_esri_grid(all)) {
        esri_parser(all, content).parse();
    } else if (request.kind == wanted::profile) {
        parse_profile(all, request.options, content);
    } else if (request.kind == wanted::breaklines) {
        content.fail(0, "breaklines must be lists of point names, LandXML, or lines in a drawing");
    } else if (request.kind == wanted::boundary ||
               !read_polar_shots(all, request.options, content)) {
        parse_points(all, request.kind, request.options, content);
    }
}

inline void check(const read_options& options) {
    for (const auto& [name, scale] : {std::pair("plan_scale", options.plan_scale),
                                      std::pair("height_scale", options.height_scale)}) {
        if (!std::isfinite(scale) || scale <= 0) {
            throw_hinted(hinted(hint(name), " must be above zero, not ", scale));
        }
    }
    for (const auto& [name, length] : {std::pair("longest_edge", options.longest_edge),
                                       std::pair("tolerance", options.tolerance)}) {
        if (length && (!std::isfinite(*length) || *length <= 0)) {
            throw_hinted(hinted(hint(name), " must be above zero, not ", *length));
        }
    }
    for (const int number : options.classes.empty() ? options.likely_classes : options.classes) {
        if (number < 0 || number > 255) {
            throw_hinted(hinted(hint("classes"), " must be from 0 to 255, not ", number));
        }
    }
    if (options.decimal && options.decimal != '.' && options.decimal != ',') {
        throw invalid_input("the decimal mark must be a point or a comma");
    }
}

inline void warn_of_idle_options(file_content& content, const read_options& options) {
    if (!options.classes.empty() && !content.has_classes) {
        content.warn(0,
                     hinted("it is no LAS or LAZ cloud, so ", hint("classes"), " picks nothing"));
    }
    if (options.angles && !content.has_angles) {
        content.warn(0,
                     hinted("it is not read as polar shots, so ", hint("angles"), " is not used"));
    }
    if (options.tolerance &&
        (content.kind == wanted::profile || content.kind == wanted::boundary)) {
        content.warn(0, hinted(hint("tolerance"), " thins only points and rasters"));
    }
}

[[nodiscard]] inline file_content parse_file(const std::filesystem::path& given, wanted kind,
                                             const read_options& options,
                                             const optional_formats& formats,
                                             stated_alignment* centre_line) {
    check(options);
    auto [path, name] = split_name(given);
    path = file_to_open(path);
    const file_request request{kind, name, options, centre_line};
    file_content content{.summary = {.file = utf8_of(path), .inputs = {path}}, .kind = kind};
    const file_signature signature = signature_of_file(path);
    if (signature.reader == file_signature::foreign) {
        content.fail(0, text("it is ", signature.format));
    }
    if (signature.reader == file_signature::mesh) {
        read_mesh(signature.format, file_bytes(path), request, content);
        read_prj(path, content);
        return content;
    }
    if (signature.reader == file_signature::las) {
        std::ifstream in(path, std::ios::binary);
        read_las(in, path, request, formats, content);
        if (content.summary.coordinates.crs.empty()) {
            read_prj(path, content);
        }
        return content;
    }
    if (signature.reader == file_signature::dxf) {
        read_prj(path, content);
        read_dxf(file_bytes(path), request, formats, content);
        return content;
    }
    if (signature.reader == file_signature::gdal) {
        if (formats.gdal == nullptr) {
            content.fail(0,
                         text("it is ", signature.format, ", and this build has no GDAL to read ",
                              "it; install libgdal-dev and link earthwork::gdal"));
        }
        if (signature.format == r_raster_format) {
            content.summary.inputs.push_back(std::filesystem::path(path).replace_extension(".gri"));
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
            read_aux_xml(path, content);
        }
    }
    if (all.code_page_assumed) {
        content.note("it is not UTF-8, so names are read as Windows-1252; numbers are unaffected");
    }
    return content;
}

/// Reads a file of any format, in its own coordinates.
[[nodiscard]] inline file_content load_file(const std::filesystem::path& given, wanted kind,
                                            const read_options& options,
                                            const optional_formats& formats,
                                            stated_alignment* centre_line = nullptr) {
    file_content content = parse_file(given, kind, options, formats, centre_line);
    warn_of_idle_options(content, options);
    return content;
}

}  // namespace earthwork::detail
