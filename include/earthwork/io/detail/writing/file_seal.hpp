#pragma once

// How a file is known as ours and unchanged, with no list of files beside it and no mark in its
// bytes. Its time of modification is moved by under a hundredth of a second, so that the digits
// beyond the hundredths are a hash of its name and size. Any program that writes to the file breaks
// that seal. So does a plain copy, and a disk with coarse times keeps none: see known_files.hpp.

#include <earthwork/core/detail/messages/text.hpp>
#include <earthwork/io/detail/writing/file_facts.hpp>

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <ratio>
#include <system_error>

namespace earthwork::detail {

enum class file_seal : std::uint8_t {
    none,
    single,  ///< The caller named the file and wrote it alone.
    run,     ///< It was written with others.
};

/// The sealed time of a file in the same hundredth of a second as `time`.
[[nodiscard]] inline std::filesystem::file_time_type sealed_time(
    const std::filesystem::path& path, file_seal kind, std::filesystem::file_time_type time) {
    using hundredths = std::chrono::duration<std::int64_t, std::centi>;
    using ticks = std::chrono::duration<std::int64_t, std::ratio<1, 10'000'000>>;  // Of NTFS.
    std::error_code ignored;
    std::uint64_t hash = 0xcbf2'9ce4'8422'2325;  // FNV-1a.
    for (const char c : text(utf8_of(path.filename()), '/', file_size(path, ignored))) {
        hash = (hash ^ static_cast<unsigned char>(c)) * 0x100'0000'01b3;
    }
    // It ends in 3 or 7, as the time on a coarse disk never does.
    const ticks digits(static_cast<std::int64_t>((hash >> 16U) % 10'000) * 10 +
                       (kind == file_seal::run ? 3 : 7));
    return std::filesystem::file_time_type(
        std::chrono::duration_cast<std::filesystem::file_time_type::duration>(
            std::chrono::floor<hundredths>(time.time_since_epoch()) + digits));
}

/// Where the disk refuses, the file stays without.
inline void seal_file(const std::filesystem::path& path, file_seal kind,
                      std::filesystem::file_time_type now) {
    std::error_code ignored;
    std::filesystem::last_write_time(path, sealed_time(path, kind, now), ignored);
}

[[nodiscard]] inline file_seal seal_of(const std::filesystem::path& path) {
    if (is_plain_file(path)) {
        const std::filesystem::file_time_type time = modified_at(path);
        for (const file_seal kind : {file_seal::run, file_seal::single}) {
            if (time == sealed_time(path, kind, time)) {
                return kind;
            }
        }
    }
    return file_seal::none;
}

}  // namespace earthwork::detail
