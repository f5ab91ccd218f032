#pragma once

#include <earthwork/io/detail/reading/file_bytes.hpp>
#include <earthwork/io/detail/table/headings.hpp>
#include <earthwork/io/detail/text/encoding.hpp>

#include <filesystem>
#include <string>
#include <string_view>

namespace earthwork::detail {

/// An R raster is opened by its header, whichever of its two files is named.
[[nodiscard]] inline std::filesystem::path file_to_open(const std::filesystem::path& named) {
    std::error_code fault;
    const auto header = std::filesystem::path(named).replace_extension(".grd");
    return named.extension() == ".gri" && std::filesystem::is_regular_file(header, fault) ? header
                                                                                          : named;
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

/// GDAL keeps in an `.aux.xml` what a text grid has no place for: a CRS, and the scale, offset and
/// unit of its values. It writes each as the plain text of one element.
inline void read_aux_xml(std::filesystem::path path, file_content& content) {
    path += ".aux.xml";
    std::error_code fault;
    if (!std::filesystem::is_regular_file(path, fault)) {
        return;
    }
    content.summary.inputs.push_back(path);
    const std::string all = decode_text(file_bytes(path, 1U << 20U)).utf8;
    const auto element = [&](std::string_view name) {
        const std::size_t end = all.find(text("</", name, '>'));
        const std::size_t start = all.rfind('>', end) + 1;
        return end == std::string::npos ? ""
                                        : trimmed(std::string_view(all).substr(start, end - start));
    };
    if (content.summary.coordinates.crs.empty()) {
        content.summary.coordinates.crs = element("SRS");
    }
    const double scale = to_number(element("Scale")).value_or(1);
    const double offset = to_number(element("Offset")).value_or(0);
    if (scale == 0) {
        content.fail(0, text(utf8_of(path), " gives its heights a scale of 0"));
    }
    if (scale != 1 || offset != 0) {
        content.raster->scale *= scale;
        content.raster->offset = offset;
        content.note(text("heights are its values times ", scale, " plus ", offset));
    }
    if (column_heading heights; take_heading_unit(element("UnitType"), heights)) {
        content.height_unit = heights.unit;
        content.height_scale = heights.scale;
    }
}

}  // namespace earthwork::detail
