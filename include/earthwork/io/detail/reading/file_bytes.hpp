#pragma once

#include <earthwork/io/detail/reading/file_content.hpp>

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <string>

namespace earthwork::detail {

/// The whole file, or its first `most` bytes.
[[nodiscard]] inline std::string file_bytes(const std::filesystem::path& path,
                                            std::uintmax_t most = most_text_bytes + 1) {
    std::error_code fault;
    const std::uintmax_t size = (std::min)(std::filesystem::file_size(path, fault), most);
    std::ifstream in(path, std::ios::binary);
    if (fault || !in) {
        throw file_error(utf8_of(path), 0, "it cannot be opened; check its permissions");
    }
    if (size > most_text_bytes) {
        throw file_error(utf8_of(path), 0,
                         text("it is over the limit of ", most_text_bytes >> 30U, " GiB for text"));
    }
    std::string bytes;
    reserve_large(bytes, static_cast<std::size_t>(size));
    bytes.resize(static_cast<std::size_t>(size));
    if (!in.read(bytes.data(), static_cast<std::streamsize>(size))) {
        throw file_error(utf8_of(path), 0, "it cannot be read to its end");
    }
    return bytes;
}

}  // namespace earthwork::detail
