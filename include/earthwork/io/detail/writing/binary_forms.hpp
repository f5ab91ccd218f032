#pragma once

// Whether a GeoTIFF or a GeoPackage has the form that we write. A few bytes are read directly: to
// open a GeoPackage through SQLite can change it, and a build without GDAL must know them too.

#include <earthwork/io/detail/text/words.hpp>
#include <earthwork/io/detail/writing/file_facts.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Bytes beyond the end count as 0.
[[nodiscard]] inline std::uint64_t number_in(std::string_view bytes, std::size_t at,
                                             std::size_t size, bool big_endian) {
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < size; ++i) {
        const std::size_t place = at + (big_endian ? i : size - 1 - i);
        value =
            value << 8U | (place < bytes.size() ? static_cast<unsigned char>(bytes[place]) : 0U);
    }
    return value;
}

/// The tags of a file's first image (TIFF 6.0, section 2; BigTIFF). Any other file has none.
class tiff_directory {
public:
    explicit tiff_directory(std::filesystem::path path) : path_(std::move(path)) {
        const std::string head = bytes_at(path_, 0, 16);
        big_endian_ = head.starts_with("MM");
        word_ = number_in(head, 2, 2, big_endian_) == 43 ? 8 : 4;
        first_ = number_in(head, word_, word_, big_endian_);
        if ((big_endian_ || head.starts_with("II")) && static_cast<std::int64_t>(first_) > 0) {
            list_ = bytes_at(path_, static_cast<std::int64_t>(first_), 1024);
        }
    }

    /// Of a tag's values in the file.
    [[nodiscard]] std::optional<std::uint64_t> place_of(std::uint64_t tag) const {
        const std::optional<entry> found = find(tag);
        return found ? std::optional(found->place) : std::nullopt;
    }

    [[nodiscard]] std::vector<std::uint64_t> numbers(std::uint64_t tag) const {
        constexpr std::uint64_t most = 1U << 20U;  // A strip for each row of the largest raster.
        const entry found = find(tag).value_or(entry{});
        std::vector<std::uint64_t> values(static_cast<std::size_t>((std::min)(found.count, most)));
        const std::string bytes =
            bytes_at(path_, static_cast<std::int64_t>(found.place), values.size() * found.size);
        for (std::size_t i = 0; i < values.size(); ++i) {
            values[i] = number_in(bytes, i * found.size, found.size, big_endian_);
        }
        return values;
    }

private:
    struct entry {
        std::uint64_t count = 0;
        std::size_t size = 1;  ///< Of one value.
        std::uint64_t place = 0;
    };

    [[nodiscard]] static std::size_t size_of_type(std::uint64_t type) {
        switch (type) {
            case 3: return 2;   // SHORT
            case 4: return 4;   // LONG
            case 16: return 8;  // LONG8
            default: return 1;
        }
    }

    [[nodiscard]] std::optional<entry> find(std::uint64_t tag) const {
        const auto number = [&](std::size_t at, std::size_t size) {
            return number_in(list_, at, size, big_endian_);
        };
        std::size_t at = word_ == 8 ? 8 : 2;
        for (auto left = number(0, at); left > 0 && at < list_.size();
             --left, at += 4 + 2 * word_) {
            if (number(at, 2) == tag) {
                const std::size_t size = size_of_type(number(at + 2, 2));
                const std::uint64_t count = number(at + 4, word_);
                const std::size_t value = at + 4 + word_;
                return entry{count, size,
                             count <= word_ / size ? first_ + value : number(value, word_)};
            }
        }
        return std::nullopt;
    }

    std::filesystem::path path_;
    bool big_endian_ = false;
    std::size_t word_ = 4;
    std::uint64_t first_ = 0;
    std::string list_;
};

/// One band of deflated doubles with the floating-point predictor.
[[nodiscard]] inline bool has_our_geotiff_form(const std::filesystem::path& path) {
    // Bits a sample, compression, samples a pixel, predictor, sample format.
    constexpr std::array<std::pair<std::uint64_t, std::uint64_t>, 5> wanted{
        {{258, 64}, {259, 8}, {277, 1}, {317, 3}, {339, 3}}};
    const tiff_directory tags(path);
    return std::ranges::all_of(wanted, [&](const auto& one) {
        return tags.numbers(one.first) == std::vector{one.second};
    });
}

/// Whether the file has our layers and no others. They are the rows of
/// `gpkg_contents`, which GDAL makes second, so that it is the leaf on page 3 (SQLite's Database
/// File Format, 1.6 and 2.1).
[[nodiscard]] inline bool has_our_geopackage_form(const std::filesystem::path& path) {
    const std::string head = bytes_at(path, 0, 18);
    const auto page_size = static_cast<std::size_t>(number_in(head, 16, 2, true));
    const std::string page = bytes_at(path, 2 * static_cast<std::int64_t>(page_size), page_size);
    const std::uint64_t rows = number_in(page, 3, 2, true);
    constexpr std::uint64_t fewest_layers = 3;
    if (!head.starts_with("SQLite format 3") || !page.starts_with('\x0d') || rows < fewest_layers) {
        return false;
    }
    for (std::size_t row = 0; row < rows; ++row) {
        auto at = static_cast<std::size_t>(number_in(page, 8 + 2 * row, 2, true));
        for (int varints = 0; varints < 2; ++at) {  // The row's size and number.
            varints += number_in(page, at, 1, true) < 0x80 ? 1 : 0;
        }
        at += static_cast<std::size_t>(number_in(page, at, 1, true));  // The types of its values.
        const std::string_view values = std::string_view(page).substr((std::min)(at, page.size()));
        const std::string_view name = values.substr(0, values.find("features"));
        if (!is_one_of(
                name,
                "cells nodes zero_line routes daylight haul_arrows design_faces existing_contours "
                "proposed_contours outlines crests toes creases walls swales levels setting_out "
                "centre_line")) {
            return false;
        }
    }
    return true;
}

}  // namespace earthwork::detail
