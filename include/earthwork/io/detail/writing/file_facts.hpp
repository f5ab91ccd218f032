#pragma once

// Questions to the file system that never throw. A link counts as itself, not as its target.

#include <earthwork/io/detail/text/words.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <string>
#include <system_error>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] inline std::filesystem::file_type type_at(const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::symlink_status(path, ignored).type();
}

[[nodiscard]] inline bool is_taken(const std::filesystem::path& path) {
    const std::filesystem::file_type type = type_at(path);
    return type != std::filesystem::file_type::not_found &&
           type != std::filesystem::file_type::none;
}

[[nodiscard]] inline bool is_plain_file(const std::filesystem::path& path) {
    return type_at(path) == std::filesystem::file_type::regular;
}

[[nodiscard]] inline bool is_plain_folder(const std::filesystem::path& path) {
    return type_at(path) == std::filesystem::file_type::directory;
}

/// Under any name or link.
[[nodiscard]] inline bool is_among(const std::filesystem::path& path,
                                   const std::vector<std::filesystem::path>& files) {
    return std::any_of(files.begin(), files.end(), [&](const std::filesystem::path& file) {
        std::error_code ignored;
        return std::filesystem::equivalent(path, file, ignored);
    });
}

[[nodiscard]] inline std::filesystem::file_time_type modified_at(
    const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::last_write_time(path, ignored);
}

/// In lower case, without the point.
[[nodiscard]] inline std::string extension_of(const std::filesystem::path& path) {
    return word_key(utf8_of(path.extension()));
}

[[nodiscard]] inline std::vector<std::filesystem::path> names_in(
    const std::filesystem::path& folder) {
    std::vector<std::filesystem::path> names;
    std::error_code fault;
    for (std::filesystem::directory_iterator at(folder, fault);
         !fault && at != std::filesystem::directory_iterator(); at.increment(fault)) {
        names.push_back(at->path().filename());
    }
    return names;
}

/// Fewer than `count` where the file ends.
/// @param from Counted back from the end if it is below zero.
[[nodiscard]] inline std::string bytes_at(const std::filesystem::path& path, std::int64_t from,
                                          std::size_t count) {
    std::ifstream in(path, std::ios::binary);
    in.seekg(from, from < 0 ? std::ios::end : std::ios::beg);
    std::string bytes(count, '\0');
    in.read(bytes.data(), static_cast<std::streamsize>(count));
    bytes.resize(static_cast<std::size_t>(in.gcount()));
    return bytes;
}

}  // namespace earthwork::detail
