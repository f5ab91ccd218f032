#pragma once

#include <earthwork/io/detail/table/section_table.hpp>
#include <earthwork/io/detail/table/table_reader.hpp>

#include <string>
#include <unordered_map>
#include <vector>

namespace earthwork::detail {

/// The points of a text file, or the corners of a boundary.
inline void parse_points(std::string_view all, wanted kind, const read_options& options,
                         file_content& content) {
    content.summary.format = "points";
    table_reader table(all, kind, options, content);
    const std::size_t rows = table.likely_rows();
    reserve_large(content.points, rows);
    reserve_large(content.lines, rows);
    reserve_large(content.names, table.has_names() ? rows : 0);
    table.read([&](const table_record& row) {
        content.add_point({row.numbers[0], row.numbers[1], row.numbers[2]});
        content.lines.push_back(static_cast<std::uint32_t>(row.line));
        if (table.has_names()) {
            content.names.emplace_back(row.name);
        }
    });
    content.used("point", kind == wanted::boundary ? "corners" : "ground points",
                 content.points.size());
}

/// Stations may rise or fall, but not both.
inline void order_stations(file_content& content) {
    profile& line = content.stations;
    if (line.size() < 2 || line.front().station == line.back().station) {
        content.fail(0, "a profile needs heights at two stations or more");
    }
    const bool falling = line.back().station < line.front().station;
    for (std::size_t i = 1; i < line.size(); ++i) {
        if (falling ? line[i].station > line[i - 1].station
                    : line[i].station < line[i - 1].station) {
            content.fail(content.line_of(i),
                         text("station ", line[i].station, " is out of order after station ",
                              line[i - 1].station));
        }
    }
    if (falling) {
        std::ranges::reverse(line);
        std::ranges::reverse(content.lines);
        content.note("its stations fall, and are taken in rising order");
    }
}

inline void parse_profile(std::string_view all, const read_options& options,
                          file_content& content) {
    content.summary.format = "profile";
    table_reader(all, wanted::profile, options, content).read([&](const table_record& row) {
        content.stations.push_back({row.numbers[0], row.numbers[1]});
        content.lines.push_back(static_cast<std::uint32_t>(row.line));
    });
    if (content.summary.columns.find('o') != no_column) {
        take_centre_line(offsets_of(all, options, content), content);
    } else {
        refuse_unnamed_sections(content);
    }
    content.used("station", "the profile", content.stations.size());
}

/// Adds breaklines to `survey` from rows of its point names, joined by hyphens, commas or spaces.
inline void parse_named_breaklines(std::string_view all, const std::string& file,
                                   file_content& survey) {
    std::unordered_map<std::string_view, std::uint32_t> index;
    for (std::uint32_t i = 0; i < survey.names.size(); ++i) {
        const auto [entry, fresh] = index.emplace(survey.names[i], i);
        if (!fresh && entry->second != no_face &&
            survey.points[entry->second] != survey.points[i]) {
            entry->second = no_face;
        }
    }
    for (line_cursor cursor(all); !cursor.done();) {
        const std::size_t line = cursor.line;
        std::string_view row = trimmed(cursor.take_line());
        if (row.empty() || is_comment(row)) {
            continue;
        }
        const bool hyphens =
            row.find_first_of(" \t,;") == no_column || row.find(" - ") != no_column;
        std::vector<std::uint32_t> corners;
        const std::string_view separators = hyphens ? "- \t" : " \t,;";
        for (auto name = take_word(row, separators); !name.empty();
             name = take_word(row, separators)) {
            const auto entry = index.find(name);
            if (entry == index.end() || entry->second == no_face) {
                throw file_error(file, line,
                                 text(entry == index.end() ? "no point" : "more than one point",
                                      " of ", survey.summary.file, " is named ", in_quotes(name)));
            }
            corners.push_back(entry->second);
        }
        if (corners.size() == 1) {
            throw file_error(file, line, "a breakline needs two points or more");
        }
        if (!corners.empty()) {
            survey.breaklines.push_back(std::move(corners));
        }
    }
}

}  // namespace earthwork::detail
