#pragma once

#include <earthwork/io/detail/gdal/gdal_session.hpp>

#include <cpl_vsi.h>

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <utility>

namespace earthwork::detail {

/// Bytes that GDAL can open as a file while this lives: a text that has been decoded, or an archive
/// under the extension that its driver insists on.
class gdal_memory_file {
public:
    /// One for GDAL to write.
    explicit gdal_memory_file(std::string_view name)
        : folder_(text("/vsimem/earthwork-", reinterpret_cast<std::uintptr_t>(this))),
          path_(text(folder_, '/', name)) {}

    gdal_memory_file(std::string_view name, std::string all)
        : all_(std::move(all)),
          folder_(text("/vsimem/earthwork-", reinterpret_cast<std::uintptr_t>(this), '-',
                       std::hash<std::string>{}(all_))),
          path_(text(folder_, '/', name)) {
        VSILFILE* file = VSIFileFromMemBuffer(path_.c_str(), reinterpret_cast<GByte*>(all_.data()),
                                              all_.size(), FALSE);
        if (file != nullptr) {
            VSIFCloseL(file);
        }
    }

    gdal_memory_file(const gdal_memory_file&) = delete;
    gdal_memory_file& operator=(const gdal_memory_file&) = delete;

    ~gdal_memory_file() {
        VSIUnlink(path_.c_str());
        VSIRmdir(folder_.c_str());
    }

    [[nodiscard]] const std::string& path() const { return path_; }

    [[nodiscard]] std::string content() const {
        vsi_l_offset size = 0;
        const GByte* bytes = VSIGetMemFileBuffer(path_.c_str(), &size, FALSE);
        return {bytes, bytes + size};
    }

private:
    std::string all_;
    /// GDAL remembers what an archive holds by its path, so this is by content.
    std::string folder_;
    std::string path_;
};

}  // namespace earthwork::detail
