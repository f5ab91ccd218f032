#pragma once

#include <earthwork/io/detail/writing/staging_folder.hpp>

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <string_view>
#include <system_error>
#include <utility>

namespace earthwork::detail {

/// A new file, of which no byte is lost in silence. Each call throws `file_error` if it fails.
class checked_stream {
public:
    /// @param named The path that a message gives.
    checked_stream(const std::filesystem::path& path, std::filesystem::path named)
        : named_(std::move(named)) {
        errno = 0;
        out_.open(path, std::ios::binary);
        check();
    }

    void write(std::string_view bytes) {
        errno = 0;
        out_.write(bytes.data(), static_cast<std::streamsize>(bytes.size()));
        check();
    }

    void close() {
        errno = 0;
        out_.close();
        check();
    }

private:
    void check() const {
        if (!out_) {
            refuse_to_write(named_, errno != 0 ? std::generic_category().message(errno)
                                               : "the disk is full, or the name is not allowed");
        }
    }

    std::filesystem::path named_;
    std::ofstream out_;
};

}  // namespace earthwork::detail
