#pragma once

#include <earthwork/io/detail/formats/dxf_header.hpp>
#include <earthwork/io/detail/gdal/gdal_session.hpp>
#include <earthwork/io/detail/reading/load_file.hpp>

#include <cpl_vsi.h>

#include <cstdint>
#include <filesystem>
#include <string>
#include <utility>

namespace earthwork::detail {

/// GeoJSON or DXF as GDAL needs it: not in UTF-16, and with no blanks after a DXF's keywords. A DXF
/// keeps its code page, which its header names.
[[nodiscard]] inline std::string text_for_gdal(std::string bytes, file_content& content) {
    std::string all = decode_text(bytes).utf8;
    if (!is_dxf(trimmed(all))) {
        return all;
    }
    if (code_units_of(bytes).width > 1 || is_utf8(bytes)) {
        bytes = std::move(all);
    }
    std::string tidy;
    for (line_cursor cursor(trimmed(bytes)); !cursor.done();) {
        const std::string_view line = cursor.take_line();
        tidy.append(line.substr(0, line.find_last_not_of(" \t") + 1)) += '\n';
    }
    survey_dxf(tidy, content);
    return tidy;
}

/// A text that GDAL can open, under the name of the file that it came from, while this lives.
class gdal_text_copy {
public:
    gdal_text_copy(const std::filesystem::path& original, std::string all)
        : all_(std::move(all)),
          path_(text("/vsimem/earthwork-", reinterpret_cast<std::uintptr_t>(this), '/',
                     utf8_of(original.filename()))) {
        VSILFILE* file = VSIFileFromMemBuffer(path_.c_str(), reinterpret_cast<GByte*>(all_.data()),
                                              all_.size(), FALSE);
        if (file != nullptr) {
            VSIFCloseL(file);
        }
    }

    gdal_text_copy(const gdal_text_copy&) = delete;
    gdal_text_copy& operator=(const gdal_text_copy&) = delete;

    ~gdal_text_copy() {
        VSIUnlink(path_.c_str());
        VSIRmdir(CPLGetPath(path_.c_str()));
    }

    [[nodiscard]] const std::string& path() const { return path_; }

private:
    std::string all_;
    std::string path_;
};

}  // namespace earthwork::detail
