#pragma once

#include <earthwork/io/detail/formats/grid_values.hpp>

#include <array>
#include <string_view>
#include <utility>

namespace earthwork::detail {

[[nodiscard]] inline bool is_surfer_grid(std::string_view all) {
    return take_word(all) == "DSAA";
}

/// Reads a Surfer 6 text grid. Its header gives the numbers of nodes, and the least and greatest
/// x, y and z of the nodes themselves. Rows run from the south.
inline void parse_surfer_grid(std::string_view all, file_content& content) {
    content.summary.format = "GSAG";
    line_cursor cursor(all);
    std::string_view row;
    const auto take = [&] {
        while (trimmed(row).empty() && !cursor.done()) {
            row = cursor.take_line();
        }
        return take_word(row);
    };
    take();
    std::array<double, 8> numbers{};
    std::array<std::size_t, 8> lines{};
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        const std::string_view word = take();
        const auto number = to_number_either_mark(word);
        lines[i] = cursor.line - 1;
        if (!number) {
            content.fail(lines[i], word.empty() ? "the file ends within its header"
                                                : text(in_quotes(word), " is not a finite number"));
        }
        numbers[i] = *number;
    }
    if (!trimmed(row).empty()) {
        cursor.at = row.data();
        --cursor.line;
    }
    const auto [columns, rows, west, east, south, north, lowest, highest] = numbers;
    const bool ordered = west < east && south < north;
    if (!ordered) {
        content.fail(lines[west < east ? 4 : 2], "the least coordinate must be below the greatest");
    }
    constexpr double blanked = 1.70141e38;
    raster_content raster{.layout = {grid_side("the number of columns", columns, lines[0], content),
                                     grid_side("the number of rows", rows, lines[1], content)},
                          .order = row_order::south_first,
                          .no_data = blanked};
    raster.layout.spacing = {(east - west) / (columns - 1), (north - south) / (rows - 1)};
    raster.layout.origin = {west, south};
    raster.values = grid_values(cursor, content, {"the number of columns", lines[1], false})
                        .read(raster.layout);
    content.raster = std::move(raster);
}

}  // namespace earthwork::detail
