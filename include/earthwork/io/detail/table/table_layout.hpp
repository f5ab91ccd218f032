#pragma once

#include <earthwork/io/detail/table/column_order.hpp>
#include <earthwork/io/detail/table/headings.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace earthwork::detail {

/// The row that names a table's columns.
struct table_header {
    std::size_t line = 0;
    std::vector<column_heading> headings{};
    std::string letters{};  ///< The best heading for each role keeps its letter.
    bool doubled = false;   ///< Two headings claim one role equally.

    [[nodiscard]] std::size_t roles_named() const {
        return static_cast<std::size_t>(std::ranges::count_if(
            letters, [](char c) { return c != '-' && c != 'p' && c != 'o'; }));
    }
};

/// Beside X and Y, an N without an E is the point's number, and an E without an N its elevation.
inline void drop_lone_compass_heading(std::vector<column_heading>& headings) {
    const auto has = [&](char role) {
        return std::ranges::any_of(headings,
                                   [&](const auto& h) { return h.role == role && !h.degrees; });
    };
    if (has('x') && has('y') && has('n') != has('e')) {
        for (column_heading& heading : headings) {
            heading.role = heading.role == 'n' || heading.role == 'e' ? '-' : heading.role;
        }
    }
}

inline void choose_letters(table_header& header, wanted kind) {
    header.doubled = false;
    header.letters.assign(header.headings.size(), '-');
    std::vector<std::string_view> roles = roles_for(kind);
    roles.emplace_back("p");
    if (kind == wanted::profile) {
        roles.emplace_back("o");
    }
    for (const std::string_view role : roles) {
        const auto rank = [&](const column_heading& h) {
            return role.find(h.role) != no_column ? h.rank : 0;
        };
        const auto best = std::ranges::max_element(header.headings, {}, rank);
        if (best != header.headings.end() && rank(*best) > 0) {
            header.letters[static_cast<std::size_t>(best - header.headings.begin())] = best->role;
            header.doubled |=
                role != "p" && std::ranges::count(header.headings, rank(*best), rank) > 1;
        }
    }
}

[[nodiscard]] inline table_header read_header(const text_row& row, char separator, wanted kind) {
    table_header header{row.line, read_headings(row, separator)};
    drop_lone_compass_heading(header.headings);
    choose_letters(header, kind);
    return header;
}

/// A GNSS receiver's export has columns for every kind of coordinate, and fills those that it
/// knows. One that is empty, or in plan all 0, gives way to another heading for the same role.
inline void pass_over_empty_columns(table_header& header, const std::vector<column_census>& columns,
                                    wanted kind, file_content& content) {
    const auto is_empty = [&](std::size_t i, std::string_view role) {
        const auto is_zero = [&](double value) { return value == 0 && role != "zh"; };
        return i >= columns.size() || std::ranges::all_of(columns[i].numbers, is_zero);
    };
    bool changed = false;
    for (const std::string_view role : roles_for(kind)) {
        std::vector<std::size_t> empty;
        bool filled = false;
        for (std::size_t i = 0; i < header.headings.size(); ++i) {
            if (role.find(header.headings[i].role) == no_column) {
                continue;
            }
            filled = filled || !is_empty(i, role);
            if (is_empty(i, role)) {
                empty.push_back(i);
            }
        }
        for (std::size_t k = 0; filled && k < empty.size(); ++k) {
            header.headings[empty[k]] = {};
            content.left_out("column of coordinates", "empty, where another is filled");
            changed = true;
        }
    }
    if (changed) {
        choose_letters(header, kind);
    }
}

/// A row such as `,m,m,ft` gives its units to the headings above it.
inline void take_unit_row(const text_row& row, char separator, table_header& header) {
    if (separator == ' ' && row.fields.size() != header.headings.size()) {
        return;
    }
    for (std::size_t i = 0; i < (std::min)(row.fields.size(), header.headings.size()); ++i) {
        if (!header.headings[i].unit) {
            take_heading_unit(row.fields[i], header.headings[i]);
        }
    }
}

/// Of the rows above the numbers, the last that names the most roles. A title that happens to hold
/// one such word is not a header.
[[nodiscard]] inline table_header find_header(std::string_view all, const text_dialect& dialect,
                                              wanted kind) {
    table_header best;
    text_row row;
    const text_row& first = dialect.sample.front();
    for (line_cursor cursor(all); cursor.line < first.line && !cursor.done();) {
        take_row(cursor, dialect.separator, row);
        table_header next = read_header(row, dialect.separator, kind);
        if (next.roles_named() < 2 && dialect.separator != ' ' && row.fields.size() == 1) {
            // A comment such as "# x y z" above rows with commas.
            line_cursor again(row.whole);
            text_row spaced;
            take_row(again, ' ', spaced);
            spaced.line = row.line;
            next = read_header(spaced, ' ', kind);
        }
        const bool as_wide = dialect.separator != ' ' && row.fields.size() >= first.fields.size();
        if (next.roles_named() >= (std::max<std::size_t>)(as_wide ? 1 : 2, best.roles_named())) {
            best = std::move(next);
        } else if (row.line == best.line + 1) {
            take_unit_row(row, dialect.separator, best);
        }
    }
    return best;
}

/// Gives the roles that a header leaves unnamed to the columns of numbers that it leaves over, if
/// that can be done one way only.
inline void complete_header(table_header& header, const std::vector<column_census>& columns,
                            wanted kind, file_content& content) {
    header.letters.resize((std::max)(header.letters.size(), columns.size()), '-');
    header.headings.resize(header.letters.size());
    std::vector<std::size_t> spare = numeric_columns(columns);
    std::erase_if(spare, [&](std::size_t i) { return header.letters[i] != '-'; });
    std::vector<std::string_view> open = roles_for(kind);
    std::erase_if(open, [&](auto role) { return header.letters.find_first_of(role) != no_column; });
    if (header.letters.starts_with('-') && !columns[0].decimals &&
        header.letters.find('p') == no_column &&
        (!columns[0].numeric() || spare.size() > open.size())) {
        header.letters[0] = 'p';
        std::erase(spare, 0U);
    }
    if (open.size() == 1 && spare.size() == 1) {
        header.letters[spare[0]] = open[0].front();
        content.warn(header.line,
                     hinted("no heading says ", open[0].front(), ", so column ", spare[0] + 1,
                            " is taken for it; ", hint("columns"), " settles that"));
    }
    header.letters.erase(header.letters.find_last_not_of('-') + 1);
}

inline void take_header_units(const table_header& header, std::string_view letters,
                              file_content& content) {
    const auto heading = [&](std::string_view role) {
        const std::size_t at = letters.find_first_of(role);
        return at < header.headings.size() ? header.headings[at] : column_heading{};
    };
    const column_heading east = heading("xes");
    const column_heading north = heading("yn");
    if (east.unit && north.unit && (east.unit != north.unit || east.scale != north.scale)) {
        content.fail(header.line, "the header gives east and north different units");
    }
    content.in_degrees = east.degrees || north.degrees;
    content.summary.coordinates.unit = (east.unit ? east : north).unit;
    content.plan_scale = (east.unit ? east : north).scale;
    content.either_foot = true;
    take_height_heading(heading("zh"), header.line, content);
}

/// Rows such as `100,25,200,5,12,75` cannot be split.
inline void refuse_split_decimals(const text_dialect& dialect,
                                  const std::vector<column_census>& columns, std::size_t headings,
                                  wanted kind, const file_content& content) {
    const std::size_t numeric = numeric_columns(columns).size();
    const std::size_t room = headings > 0 ? headings + 1 : 2 * roles_for(kind).size() - 1;
    if (dialect.separator == ',' && numeric > room &&
        std::ranges::none_of(columns, &column_census::decimals)) {
        content.fail(dialect.sample.front().line,
                     hinted("rows hold ", numeric, " whole numbers between commas; if those are ",
                            "decimal commas, save the file with semicolons, and if not, name the ",
                            "columns with ", hint("columns")));
    }
}

inline void refuse_sections_as_points(const table_header& header, wanted kind,
                                      const file_content& content) {
    const auto has = [&](char role) {
        return std::ranges::count(header.headings, role, &column_heading::role) > 0;
    };
    if (kind != wanted::profile && has('s') && has('o') &&
        header.letters.find_first_of("xeyn") == no_column) {
        throw wrong_kind_of_file(content.summary.file, header.line,
                                 "it is a table of stations and offsets, which does not say where "
                                 "they lie; export its points with their eastings and northings");
    }
}

/// Angles and distances, or the readings of a level, are rows of numbers too. Their headings name
/// no coordinate, and would pass for a title.
inline void refuse_observations(std::string_view all, const text_dialect& dialect,
                                const file_content& content) {
    constexpr std::string_view observed =
        "hz hzangle ha horizontalangle horizangle azimuth bearing direction angle v va vz vangle "
        "verticalangle vertangle zenith zenithangle za sd slopedistance slopedist hd "
        "horizontaldistance distance dist bs fs is backsight foresight rise fall";
    text_row row;
    for (line_cursor cursor(all); cursor.line < dialect.sample.front().line && !cursor.done();) {
        take_row(cursor, dialect.separator, row);
        const auto is_observed = [&](std::string_view heading) {
            return is_one_of(word_key(heading.substr(0, heading.find_first_of("(["))), observed);
        };
        if (std::ranges::count_if(row.fields, is_observed) >= 2) {
            content.fail(
                row.line,
                hinted("its headings are those of an instrument's readings, not of ",
                       "coordinates; polar shots need columns headed station, hi, point, ",
                       "hz, v, sd and ht, and rows that give known points their east, ",
                       "north and height; else reduce them first, or name the columns with ",
                       hint("columns")));
        }
    }
}

[[nodiscard]] inline std::string columns_without_header(const std::vector<column_census>& columns,
                                                        std::size_t line, wanted kind,
                                                        const read_options& options,
                                                        file_content& content) {
    std::string letters = assumed_columns(columns, kind);
    if (letters.empty()) {
        content.fail(line, hinted("its numbers do not line up in columns; name them with ",
                                  hint("columns")));
    }
    const std::string likely =
        options.likely_columns.empty() ? letters : checked_columns(options.likely_columns, kind);
    if (columns_fit(likely, columns, kind) && likely.find('p') == letters.find('p')) {
        letters = likely;
    }
    content.note(hinted("no header names the columns, so they are taken as ", letters, "; ",
                        hint("columns"), " sets another order"));
    const std::size_t last = letters.find_last_of("zh");
    const std::size_t east = letters.find_first_of("xe");
    const bool named = letters.find('p') != no_column;
    if (last != no_column && last + 1 < columns.size() && columns[last + 1].numeric() &&
        kind != wanted::boundary &&
        (!named || columns[last + 1].decimals || !columns[last].decimals)) {
        content.warn(line,
                     hinted("rows hold more numbers than ", letters,
                            " needs; check that order, and confirm it with ", hint("columns")));
    } else if (!named && east != no_column && columns[east].counts_up() &&
               columns[east].numbers.size() > 4) {
        content.warn(line, "x counts up by one, as point numbers do; the heights may be missing");
    }
    return letters;
}

/// Columns that would change a road, and that are not read.
inline void name_unread_columns(const table_header& header,
                                const std::vector<column_census>& columns, wanted kind,
                                file_content& content) {
    for (std::size_t i = 0; i < (std::min)(header.headings.size(), columns.size()); ++i) {
        const std::vector<double>& numbers = columns[i].numbers;
        if (header.headings[i].role == 's' && header.headings[i].rank > 2 &&
            (numbers.empty() || numbers.front() != 0)) {
            content.has_unread_stations = true;
        }
        if (kind == wanted::profile && header.headings[i].role == 'c' &&
            std::ranges::any_of(numbers, [](double size) { return size != 0; })) {
            content.warn(header.line,
                         text("the curves of column ", i + 1, " are not read, and the ",
                              "heights are joined by straight lines; give a profile ",
                              "with curves as LandXML"));
        }
    }
}

/// The letter of each column: as given, as the header says, or as is usual.
[[nodiscard]] inline std::string choose_columns(std::string_view all, const text_dialect& dialect,
                                                wanted kind, const read_options& options,
                                                file_content& content) {
    const std::vector<column_census> columns = census_of(dialect);
    table_header header = find_header(all, dialect, kind);
    content.header_line = header.line;
    content.header_width = header.headings.size();
    std::string letters;
    if (!options.columns.empty()) {
        letters = checked_columns(options.columns, kind);
        const auto moved = [&](std::string_view role) {
            const std::size_t at = header.letters.find_first_of(role);
            return at != no_column && at != letters.find_first_of(role);
        };
        if (std::ranges::any_of(roles_for(kind), moved)) {
            content.warn(header.line, hinted("the header says ", header.letters, ", but ",
                                             hint("columns", letters), " is followed"));
        }
    } else {
        if (header.roles_named() < roles_for(kind).size()) {
            refuse_observations(all, dialect, content);
        }
        refuse_split_decimals(dialect, columns, header.headings.size(), kind, content);
        if (header.line == 0) {
            return columns_without_header(columns, dialect.sample.front().line, kind, options,
                                          content);
        }
        // R writes row names under no heading.
        if (header.headings.size() + 1 == columns.size() && !header.letters.starts_with('p') &&
            (columns[0].counts_up() || !columns[0].numeric())) {
            header.letters.insert(0, 1, 'p');
            header.headings.insert(header.headings.begin(), column_heading{.role = 'p', .rank = 2});
        }
        if (const auto numeric = numeric_columns(columns);
            !numeric.empty() && numeric.back() >= header.headings.size()) {
            content.warn(
                header.line,
                hinted("rows hold numbers beyond the last heading; check that none is split in "
                       "two, and confirm the order with ",
                       hint("columns")));
        }
        pass_over_empty_columns(header, columns, kind, content);
        refuse_sections_as_points(header, kind, content);
        name_unread_columns(header, columns, kind, content);
        complete_header(header, columns, kind, content);
        letters = header.letters;
        if (header.doubled || !columns_fit(letters, columns, kind)) {
            content.fail(header.line,
                         hinted("the header does not give one column of numbers each to ",
                                kind == wanted::profile ? "station" : "east, north",
                                " and height; name them with ", hint("columns")));
        }
    }
    take_header_units(header, letters, content);
    return letters;
}

}  // namespace earthwork::detail
