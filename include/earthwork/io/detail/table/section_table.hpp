#pragma once

// A table of cross-sections has many rows for each station, one for each offset from the centre
// line. Read as a profile it would be a saw of steps.

#include <earthwork/io/detail/table/table_reader.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The offset of each of a profile's rows, by reading that column in place of the heights. An
/// offset that is empty is 0.
[[nodiscard]] inline std::vector<double> offsets_of(std::string_view all,
                                                    const read_options& options,
                                                    const file_content& content) {
    read_options how{.columns = content.summary.columns, .decimal = options.decimal};
    how.columns[how.columns.find_first_of("zh")] = 'd';
    how.columns[how.columns.find('o')] = 'z';
    how.columns += 'd';
    std::vector<double> offsets(content.lines.size());
    file_content second{.summary = {.file = content.summary.file}};
    table_reader table(all, wanted::profile, how, second);
    table.call_heights("offset");
    table.read([&](const table_record& row) {
        const auto at = std::ranges::lower_bound(content.lines, row.line);
        if (at != content.lines.end() && *at == row.line) {
            offsets[static_cast<std::size_t>(at - content.lines.begin())] = row.numbers[1];
        }
    });
    return offsets;
}

/// Keeps one height for each station: that at offset 0, or between the rows on either side of it.
inline void take_centre_line(const std::vector<double>& offsets, file_content& content) {
    if (std::ranges::all_of(offsets, [](double offset) { return offset == 0; })) {
        return;
    }
    const profile rows = std::exchange(content.stations, {});
    const std::vector<std::uint32_t> lines = std::exchange(content.lines, {});
    for (std::size_t first = 0, end = 0; first < rows.size(); first = end) {
        std::size_t left = no_column;
        std::size_t right = no_column;
        for (; end < rows.size() && rows[end].station == rows[first].station; ++end) {
            if (offsets[end] <= 0 && (left == no_column || offsets[end] > offsets[left])) {
                left = end;
            }
            if (offsets[end] >= 0 && (right == no_column || offsets[end] < offsets[right])) {
                right = end;
            }
        }
        if (left == no_column || right == no_column) {
            content.fail(
                lines[first],
                hinted("it is a table of cross-sections, and the one at station ",
                       rows[first].station, " does not reach the centre line at offset 0; ",
                       "sort its rows by station, or pass over the offsets with ",
                       hint("columns")));
        }
        const double share = left == right ? 0 : offsets[left] / (offsets[left] - offsets[right]);
        content.stations.push_back(
            {rows[first].station,
             rows[left].height + share * (rows[right].height - rows[left].height)});
        content.lines.push_back(lines[left]);
    }
    content.left_out("row beside the centre line", "a profile has one height for each station",
                     rows.size() - content.stations.size());
    content.warn(0,
                 "it is a table of cross-sections, of which only the centre line at offset 0 is "
                 "used: the ground is taken to be level across");
}

/// A profile has two heights at a step. Where that many or more is the rule, its rows are those of
/// cross-sections.
inline void refuse_unnamed_sections(const file_content& content) {
    const profile& rows = content.stations;
    std::size_t stations = 1;
    std::size_t first = 0;  // Of the rows that give a station a second height.
    for (std::size_t i = 1; i < rows.size(); ++i) {
        if (rows[i].station != rows[i - 1].station) {
            ++stations;
        } else if (first == 0 && rows[i].height != rows[i - 1].height) {
            first = i;
        }
    }
    if (first > 0 && stations > 1 && rows.size() >= 2 * stations) {
        content.fail(content.line_of(first),
                     hinted("its ", rows.size(), " rows have only ", stations,
                            " stations, as cross-sections do; name the column of offsets as o, as ",
                            "in ", hint("columns", "soz"), ", to take their centre line"));
    }
}

}  // namespace earthwork::detail
