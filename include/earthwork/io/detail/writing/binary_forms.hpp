#pragma once

// Whether a GeoTIFF or a GeoPackage has the form that we write. A few bytes are read directly: to
// open a GeoPackage through SQLite can change it, and a build without GDAL must know them too.

#include <earthwork/io/detail/text/words.hpp>
#include <earthwork/io/detail/writing/file_facts.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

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

/// One band of deflated doubles with the floating-point predictor (TIFF 6.0, section 2; BigTIFF).
[[nodiscard]] inline bool has_our_geotiff_form(const std::filesystem::path& path) {
    const std::string head = bytes_at(path, 0, 16);
    const bool big_endian = head.starts_with("MM");
    const std::size_t word = number_in(head, 2, 2, big_endian) == 43 ? 8 : 4;
    const auto first = static_cast<std::int64_t>(number_in(head, word, word, big_endian));
    if ((!big_endian && !head.starts_with("II")) || first <= 0) {
        return false;
    }
    const std::string list = bytes_at(path, first, 1024);
    // Bits a sample, compression, samples a pixel, predictor, sample format.
    constexpr std::array<std::pair<std::uint64_t, std::uint64_t>, 5> wanted{
        {{258, 64}, {259, 8}, {277, 1}, {317, 3}, {339, 3}}};
    std::size_t found = 0;  // Tags come in rising order.
    for (std::size_t at = word == 8 ? 8 : 2; at < list.size() && found < wanted.size();
         at += 4 + 2 * word) {
        const std::pair entry(number_in(list, at, 2, big_endian),
                              number_in(list, at + 4 + word, 2, big_endian));
        found += entry == wanted.at(found) ? 1U : 0U;
    }
    return found == wanted.size();
}

/// Of `2001-02-03T04:05:06`.
[[nodiscard]] inline std::chrono::sys_seconds time_in(std::string_view words) {
    const auto part = [&](std::size_t at, std::size_t size) {
        const std::string_view digits = words.substr((std::min)(at, words.size()), size);
        unsigned value = 0;
        std::from_chars(digits.data(), digits.data() + digits.size(), value);
        return value;
    };
    const std::chrono::year_month_day date(std::chrono::year(static_cast<int>(part(0, 4))),
                                           std::chrono::month(part(5, 2)),
                                           std::chrono::day(part(8, 2)));
    return std::chrono::sys_days(date) +
           std::chrono::seconds(3600 * part(11, 2) + 60 * part(14, 2) + part(17, 2));
}

/// When a layer was last changed, if the file has the layers of a cartogram and no others. They are
/// the rows of `gpkg_contents`, which GDAL makes second, so that it is the leaf on page 3 (SQLite's
/// Database File Format, 1.6 and 2.1).
[[nodiscard]] inline std::optional<std::chrono::sys_seconds> last_change_of_our_layers(
    const std::filesystem::path& path) {
    const std::string head = bytes_at(path, 0, 18);
    const auto page_size = static_cast<std::size_t>(number_in(head, 16, 2, true));
    const std::string page = bytes_at(path, 2 * static_cast<std::int64_t>(page_size), page_size);
    const std::uint64_t rows = number_in(page, 3, 2, true);
    constexpr std::uint64_t fewest_layers = 3;
    if (!head.starts_with("SQLite format 3") || !page.starts_with('\x0d') || rows < fewest_layers) {
        return std::nullopt;
    }
    std::chrono::sys_seconds last{};
    for (std::size_t row = 0; row < rows; ++row) {
        auto at = static_cast<std::size_t>(number_in(page, 8 + 2 * row, 2, true));
        for (int varints = 0; varints < 2; ++at) {  // The row's size and number.
            varints += number_in(page, at, 1, true) < 0x80 ? 1 : 0;
        }
        at += static_cast<std::size_t>(number_in(page, at, 1, true));  // The types of its values.
        // Its name, its kind, its name again and the time.
        const std::string_view values = std::string_view(page).substr((std::min)(at, page.size()));
        constexpr std::string_view kind = "features";
        const std::string_view name = values.substr(0, values.find(kind));
        if (!is_one_of(name, "cells nodes zero_line routes daylight") ||
            values.size() < 2 * name.size() + kind.size()) {
            return std::nullopt;
        }
        last = (std::max)(last, time_in(values.substr(2 * name.size() + kind.size())));
    }
    return last;
}

}  // namespace earthwork::detail
