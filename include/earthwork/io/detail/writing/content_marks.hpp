#pragma once

// A GIS writes into a GeoTIFF or a GeoPackage merely to show it, which breaks its seal. So each
// also carries a digest of its content alone, in a place that overviews and journals leave as it
// is.

#include <earthwork/io/detail/writing/binary_forms.hpp>
#include <earthwork/io/detail/writing/file_facts.hpp>

#include <cstdint>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace earthwork::detail {

/// Where a file's mark lies, and the bytes that its present content calls for.
struct content_mark {
    std::uint64_t place = 0;
    std::string bytes{};
    bool was_marked = false;
    bool is_whole = false;  ///< None of the content is missing.
};

class content_digest {
public:
    /// In pieces of any multiple of eight bytes but the last.
    void add(std::string_view bytes) {
        for (std::size_t at = 0; at < bytes.size(); at += 8) {
            state_ = (state_ ^ word_at(bytes, at)) * 0x9e37'79b9'7f4a'7c15;
            state_ ^= state_ >> 29U;
        }
    }

    [[nodiscard]] std::string in_hexadecimal(std::size_t digits) const {
        std::string words;
        for (std::size_t i = 0; i < digits; ++i) {
            words += std::string_view("0123456789abcdef")[(state_ >> (4 * i)) & 15U];
        }
        return words;
    }

    [[nodiscard]] char byte(unsigned index) const {
        return static_cast<char>((state_ >> (8 * index)) & 0xffU);
    }

private:
    /// In the machine's byte order, which is quick. Elsewhere the file would count as edited.
    [[nodiscard]] static std::uint64_t word_at(std::string_view bytes, std::size_t at) {
        std::uint64_t word = 0;
        if (bytes.size() - at < sizeof word) {
            return number_in(bytes, at, sizeof word, false);
        }
        std::memcpy(&word, &bytes[at], sizeof word);
        return word;
    }

    std::uint64_t state_ = 1;
};

/// The schema cookie, which SQLite only ever compares and counts up (Database File Format, 1.3.9),
/// holds a digest of all that follows the header.
[[nodiscard]] inline content_mark geopackage_mark(const std::filesystem::path& path) {
    constexpr std::int64_t cookie = 40;
    constexpr std::int64_t header = 100;
    constexpr std::size_t piece = std::size_t{1} << 20U;
    content_digest digest;
    std::string bytes;
    std::int64_t at = header;
    do {
        bytes = bytes_at(path, at, piece);
        digest.add(bytes);
        at += static_cast<std::int64_t>(bytes.size());
    } while (!bytes.empty());
    // An unmarked file has counted a few hundred changes at most, so its first byte is 0.
    return {cookie,
            {'E', digest.byte(0), digest.byte(1), digest.byte(2)},
            bytes_at(path, cookie, 1) > std::string(1, '\0'),
            true};
}

/// The tag Software as it is first written. The digest takes the place of the zeros.
inline constexpr std::string_view unmarked_software = "earthwork 00000000";

/// Each deflated strip ends in a checksum of its pixels (RFC 1950), so only those are read.
[[nodiscard]] inline content_mark geotiff_mark(const std::filesystem::path& path) {
    constexpr std::size_t digits = 8;
    constexpr std::string_view maker =
        unmarked_software.substr(0, unmarked_software.size() - digits);
    const tiff_directory tags(path);
    const auto software = tags.place_of(305);
    if (!software || bytes_at(path, static_cast<std::int64_t>(*software), maker.size()) != maker) {
        return {};
    }
    const std::vector<std::uint64_t> starts = tags.numbers(273);
    const std::vector<std::uint64_t> sizes = tags.numbers(279);
    content_digest digest;
    bool whole = !starts.empty() && starts.size() == sizes.size();
    for (std::size_t i = 0; whole && i < starts.size(); ++i) {
        const std::string checksum =
            bytes_at(path, static_cast<std::int64_t>(starts[i] + sizes[i] - 4), 4);
        whole = sizes[i] > 4 && checksum.size() == 4;
        digest.add(checksum);
    }
    return {*software + maker.size(), digest.in_hexadecimal(digits), true, whole};
}

/// False if the file cannot be written.
[[nodiscard]] inline bool write_mark(const std::filesystem::path& path, const content_mark& mark) {
    std::fstream file(path, std::ios::binary | std::ios::in | std::ios::out);
    file.seekp(static_cast<std::streamoff>(mark.place));
    file.write(mark.bytes.data(), static_cast<std::streamsize>(mark.bytes.size()));
    file.close();
    return !file.fail();
}

/// Nothing for a file without a mark: one of another format, or of release 1.0.
[[nodiscard]] inline std::optional<bool> content_was_edited(const std::filesystem::path& path) {
    const std::string extension = extension_of(path);
    const content_mark mark = extension == "gpkg"  ? geopackage_mark(path)
                              : extension == "tif" ? geotiff_mark(path)
                                                   : content_mark{};
    if (!mark.was_marked) {
        return std::nullopt;
    }
    return bytes_at(path, static_cast<std::int64_t>(mark.place), mark.bytes.size()) != mark.bytes;
}

}  // namespace earthwork::detail
