#pragma once

#include <earthwork/io/detail/text/text_rows.hpp>

#include <algorithm>
#include <functional>
#include <vector>

// Finds a table's separator and decimal mark by a vote of its first rows. Where the rows allow
// either mark, the file draws a warning or is refused, unless the caller has named one.

namespace earthwork::detail {

/// How a table is written, and its first rows of numbers.
struct text_dialect {
    char separator = ',';
    number_style numbers{};
    std::vector<text_row> sample{};
};

/// The first rows that hold `needed` numbers, in either notation, when split at `separator`.
[[nodiscard]] inline std::vector<text_row> sample_rows(std::string_view all, char separator,
                                                       std::size_t needed, bool stations) {
    const auto is_number = [&](std::string_view field) {
        return to_written_number(field, {'.', true, stations}) ||
               to_written_number(field, {',', true, stations});
    };
    std::vector<text_row> sample;
    text_row row;
    std::size_t fields = 0;
    for (line_cursor cursor(all); !cursor.done() && sample.size() < 500 && fields < 50'000;) {
        take_row(cursor, separator, row);
        if (row.fields.size() >= needed && !is_comment(row.whole) &&
            static_cast<std::size_t>(std::ranges::count_if(row.fields, is_number)) >= needed) {
            sample.push_back(row);
            fields += row.fields.size();
        }
    }
    return sample;
}

/// What the sample says of its decimal mark.
struct mark_evidence {
    std::size_t sure = 0;      ///< Numbers that can be read with this mark only.
    std::size_t doubtful = 0;  ///< Such as `1,234`: decimals with this mark, else thousands.
    std::size_t grouped = 0;   ///< Sure ones that set off thousands.
    std::size_t line = 0;      ///< Of the last doubtful one.
    std::string_view example{};
};

[[nodiscard]] inline mark_evidence evidence_for(char mark, const text_dialect& dialect) {
    mark_evidence found;
    const bool stations = dialect.numbers.stations;
    for (const text_row& row : dialect.sample) {
        for (const std::string_view field : row.fields) {
            if (!to_written_number(field, {mark, true, stations})) {
                continue;
            }
            if (!to_written_number(field, {mark == '.' ? ',' : '.', true, stations})) {
                ++found.sure;
                found.grouped += to_grouped_number(with_ascii_signs(field), {mark, true}) ? 1U : 0U;
            } else if (field.find(mark) != std::string_view::npos) {
                ++found.doubtful;
                found.line = row.line;
                found.example = field;
            }
        }
    }
    return found;
}

/// The number of rows that agree on `needed` columns of numbers.
[[nodiscard]] inline std::size_t agreeing_rows(const text_dialect& dialect, std::size_t needed) {
    std::vector<std::size_t> numbers(needed);
    const bool stations = dialect.numbers.stations;
    for (const text_row& row : dialect.sample) {
        numbers.resize((std::max)(numbers.size(), row.fields.size()));
        for (std::size_t i = 0; i < row.fields.size(); ++i) {
            numbers[i] += to_written_number(row[i], {'.', true, stations}) ||
                                  to_written_number(row[i], {',', true, stations})
                              ? 1U
                              : 0U;
        }
    }
    std::ranges::sort(numbers, std::greater{});
    return numbers[needed - 1];
}

/// Spaces also split what tabs split, but close up empty fields and so shift the columns. And
/// commas split `100,5 12,25` into two numbers and a stray field.
[[nodiscard]] inline bool spaces_fit_better(const text_dialect& spaced, const text_dialect& other,
                                            std::size_t needed) {
    const std::size_t ours = agreeing_rows(spaced, needed);
    const std::size_t theirs = agreeing_rows(other, needed);
    if (other.separator == ',') {
        const mark_evidence commas = evidence_for(',', spaced);
        return ours > theirs || (ours == theirs && commas.sure + commas.doubtful >= ours);
    }
    const bool gaps = std::ranges::any_of(other.sample, [](const text_row& row) {
        return std::ranges::any_of(row.fields, &std::string_view::empty);
    });
    return gaps ? 3 * ours > 4 * theirs : ours > theirs;
}

inline void choose_decimal_mark(text_dialect& dialect, const read_options& options,
                                file_content& content) {
    const mark_evidence point = evidence_for('.', dialect);
    const mark_evidence comma = evidence_for(',', dialect);
    if (options.decimal) {
        dialect.numbers.mark = *options.decimal;
    } else if (point.sure != comma.sure) {
        const bool by_point = point.sure > comma.sure;
        // One odd number does not outvote a file full of `119,197`.
        const bool outvoted = by_point ? comma.doubtful > 4 * (point.sure + point.doubtful)
                                       : point.doubtful > 4 * (comma.sure + comma.doubtful);
        dialect.numbers.mark = by_point != outvoted ? '.' : ',';
    } else if (point.doubtful > 0 && comma.doubtful > 0) {
        content.fail(comma.line,
                     hinted("both ", in_quotes(point.example), " and ", in_quotes(comma.example),
                            " occur, so either mark may be ", "the decimal one; say which with ",
                            hint("decimal", "point or comma")));
    } else if (comma.doubtful > 0) {
        dialect.numbers.mark = ',';
        content.warn(comma.line,
                     hinted(in_quotes(comma.example), " is read with a decimal comma; ",
                            "if it sets off thousands, give ", hint("decimal", "point")));
    }
    dialect.numbers.grouped =
        options.decimal.has_value() || (dialect.numbers.mark == '.' ? point : comma).grouped > 0;
    if (dialect.numbers.mark == ',') {
        content.note("numbers have a decimal comma");
    }
}

/// The separator under which most rows agree, and the decimal mark. The sample is empty if no row
/// holds `needed` numbers.
[[nodiscard]] inline text_dialect find_dialect(std::string_view all, std::size_t needed,
                                               bool stations, const read_options& options,
                                               file_content& content) {
    const auto tried = [&](std::string_view part, char separator) {
        return text_dialect{
            separator, {.stations = stations}, sample_rows(part, separator, needed, stations)};
    };
    text_dialect best;
    for (std::size_t size = 1U << 15U; best.sample.size() < 50; size *= 8) {
        const std::string_view part = all.substr(0, all.find_first_of("\r\n", size));
        best = tried(part, '\t');
        for (const char separator : {';', '|', ','}) {
            text_dialect next = tried(part, separator);
            if (agreeing_rows(next, needed) > agreeing_rows(best, needed)) {
                best = std::move(next);
            }
        }
        if (text_dialect spaced = tried(part, ' '); spaces_fit_better(spaced, best, needed)) {
            best = std::move(spaced);
        }
        if (part.size() == all.size() || size > 1U << 20U) {
            break;
        }
    }
    choose_decimal_mark(best, options, content);
    return best;
}

}  // namespace earthwork::detail
