#pragma once

#include <earthwork/io/detail/table/summary_rows.hpp>
#include <earthwork/io/detail/table/table_layout.hpp>

#include <algorithm>
#include <array>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The numbers of one row, in the order of `roles_for`.
struct table_record {
    std::array<double, 3> numbers{};
    std::string_view name{};
    std::size_t line = 0;
};

/// Reads the rows of a point file or a profile. Each row is data, blank, skipped and counted, or
/// refused as damaged.
class table_reader {
public:
    table_reader(std::string_view all, wanted kind, const read_options& options,
                 file_content& content)
        : content_(content),
          kind_(kind),
          needed_(roles_for(kind).size()),
          cursor_(all),
          follows_header_(options.columns.empty()) {
        dialect_ = find_dialect(all, needed_, kind == wanted::profile, options, content);
        if (dialect_.sample.empty()) {
            refuse_without_numbers();
        }
        letters_ = content.summary.columns = choose_columns(all, dialect_, kind, options, content);
        for (std::size_t role = 0; role < needed_; ++role) {
            columns_[role] = letters_.find_first_of(roles_for(kind)[role]);
        }
        name_column_ = letters_.find('p');
        slots_.assign((std::ranges::max)(columns_) + 1, needed_);
        for (std::size_t role = 0; role < needed_; ++role) {
            slots_[columns_[role]] = role;
        }
        const auto wider = std::ranges::count_if(dialect_.sample, [&](const text_row& row) {
            return to_written_number(row[slots_.size()], dialect_.numbers).has_value();
        });
        ends_in_number_ = kind != wanted::boundary && letters_.size() == slots_.size() &&
                          4 * static_cast<std::size_t>(wider) <= dialect_.sample.size();
        const auto longer = std::ranges::count_if(dialect_.sample, [&](const text_row& row) {
            return row.fields.size() > slots_.size();
        });
        ends_in_height_ =
            content.header_width <= slots_.size() && 4 * longer <= std::ssize(dialect_.sample);
        if (name_column_ != no_column) {
            slots_.resize((std::max)(slots_.size(), name_column_ + 1), needed_);
        }
    }

    [[nodiscard]] bool has_names() const { return name_column_ != no_column; }

    /// Says that what it takes for a profile's heights is the offsets of a table with these
    /// letters.
    void takes_offsets_of(std::string letters) {
        heights_name_ = "offset";
        letters_ = std::move(letters);
        follows_header_ = true;
    }

    /// Near the number of rows, to reserve memory by.
    [[nodiscard]] std::size_t likely_rows() const {
        const std::vector<text_row>& rows = dialect_.sample;
        const auto sampled =
            rows.back().whole.data() - rows.front().whole.data() + std::ssize(rows.back().whole);
        return static_cast<std::size_t>((cursor_.end - cursor_.at) * 9 / 8 / sampled + 1) *
               rows.size();
    }

    /// Calls `take(record)` for each row of data, then reports what was skipped.
    template <class Take>
    void read(const Take& take) {
        table_record record;
        while (!cursor_.done()) {
            record.line = cursor_.line;
            const line_cursor start = cursor_;
            if ((take_plain_row(record) || take_any_row(record)) && !is_summary(record, start)) {
                in_data_ = true;
                above_.add(record.numbers, !record.name.empty());
                take(record);
            }
        }
        report(heightless_, " without a height", "of no use as ground");
        report(commented_, " of numbers marked as a comment", "not data");
        report(notes_, " of text among or after the data", "not data");
        content_.left_out("row with no data", "a title or a comment", titles_.count, titles_.first);
    }

private:
    /// The common row, in one pass: plain numbers and no quotes. Takes nothing from any other.
    bool take_plain_row(table_record& record) {
        line_cursor at = cursor_;
        const char separator = dialect_.separator;
        at.pass_blanks(separator);
        if (at.done() || *at.at == '#' || *at.at == '/' || *at.at == '!' || *at.at == '%') {
            return false;
        }
        for (std::size_t column = 0; column < slots_.size(); ++column) {
            if (!take_plain_field(at, column, record)) {
                return false;
            }
        }
        if (ends_in_number_ && !at.done() && is_digit(*at.at)) {
            return false;
        }
        for (; !at.at_line_end(); ++at.at) {
            if (*at.at == '"') {
                return false;
            }
        }
        at.pass_line_end();
        cursor_ = at;
        return true;
    }

    bool take_plain_field(line_cursor& at, std::size_t column, table_record& record) const {
        const char separator = dialect_.separator;
        const char* const first = at.at;
        if (slots_[column] < needed_) {
            const char mark = separator == ',' ? '.' : dialect_.numbers.mark;
            at.at = scan_number(first, at.end, mark, record.numbers[slots_[column]]);
            if (at.at == nullptr || mark != dialect_.numbers.mark) {
                return false;
            }
            if (separator != ' ') {
                at.pass_blanks(separator);
            }
        } else {
            while (!at.at_line_end() && !separates(*at.at, separator) && *at.at != '"') {
                ++at.at;
            }
            if (column == name_column_) {
                record.name = trimmed({first, at.at});
            }
        }
        if (at.at_line_end()) {
            return true;
        }
        const bool ends = separates(*at.at++, separator);
        at.pass_blanks(separator);
        return ends;
    }

    /// Whether a row with all its numbers sums up the others, and is therefore left out.
    bool is_summary(const table_record& record, line_cursor start) {
        // Without names, a label may stand in a first column that is not read.
        const std::string_view label = has_names() || slots_[0] < needed_
                                           ? record.name
                                           : first_field(start, dialect_.separator);
        const summary_kind fitting = above_.fitting(record.numbers);
        summary_kind said = summary_named(label);
        if (said == summary_kind::none && fitting == summary_kind::none) {
            return false;
        }
        take_row(start, dialect_.separator, row_);
        if (said == summary_kind::extreme && in_data_ && !above_.is_extreme(record.numbers) &&
            (last_summary_ == 0 || last_summary_ + 2 < record.line)) {
            content_.warn(record.line, text(in_quotes(label), " is read as a point, since its ",
                                            "numbers are not the extremes of the rows above"));
            return false;
        }
        std::string_view word = label;
        for (std::size_t i = 0; said == summary_kind::none && i < row_.fields.size(); ++i) {
            word = row_[i];
            said = summary_named(word) == fitting ? fitting : said;
        }
        if (said == summary_kind::none) {
            word = label;
            const bool follows = last_summary_ != 0 && last_summary_ + 1 == record.line;
            if (!follows && !above_.is_plainly(fitting, record.numbers, label.empty(), cursor_)) {
                return false;
            }
        } else if (said != fitting && said != summary_kind::other && last_summary_ == 0) {
            content_.warn(record.line, text("skipped the row ", in_quotes(word), " for its name, ",
                                            "although its numbers do not sum up the rows above"));
        }
        leave_out_summary(word);
        content_.count_skipped(record.line);
        return true;
    }

    void leave_out_summary(std::string_view label) {
        last_summary_ = row_.line;
        content_.left_out(label.empty() ? "row without a label" : "row named " + in_quotes(label),
                          "it sums up the other rows", 1, row_.line);
    }

    bool take_any_row(table_record& record) {
        take_row(cursor_, dialect_.separator, row_);
        if (row_.fields.empty()) {
            return false;
        }
        std::array<bool, 3> found{};
        for (std::size_t role = 0; role < needed_; ++role) {
            const auto number = to_written_number(row_[columns_[role]], dialect_.numbers);
            found[role] = number.has_value();
            record.numbers[role] = number.value_or(0);
        }
        const auto count = static_cast<std::size_t>(std::ranges::count(found, true));
        if (is_comment(row_.whole)) {
            if (count == needed_) {
                commented_.add(row_.line);
            } else if (row_.line != content_.header_line) {
                titles_.add(row_.line);
            }
        } else if (count == needed_) {
            check_whole_row();
            record.name = row_[name_column_];
            return true;
        } else if (const std::string_view label = summary_label_of(row_, name_column_);
                   in_data_ && !label.empty()) {
            leave_out_summary(label);
        } else if (count + 1 == needed_ && kind_ != wanted::boundary &&
                   row_[columns_[needed_ - 1]].empty() && (in_data_ || needed_ > 2)) {
            heightless_.add(row_.line);
        } else if (is_damaged(count)) {
            refuse_row(static_cast<std::size_t>(std::ranges::find(found, false) - found.begin()));
        } else if (in_data_ && !repeats_header()) {
            notes_.add(row_.line);
        } else if (row_.line != content_.header_line) {
            titles_.add(row_.line);
        }
        header_ =
            row_.line == content_.header_line && follows_header_ ? trimmed(row_.whole) : header_;
        content_.count_skipped(row_.line);
        return false;
    }

    void check_whole_row() {
        const std::string_view extra = row_[slots_.size()];
        const auto is_whole = [&](std::size_t i) { return row_[i].find('.') == no_column; };
        // One decimal comma among separating ones leaves two whole numbers.
        const bool split = ends_in_height_ && dialect_.separator == ',' &&
                           std::ranges::any_of(std::span(columns_).first(needed_), is_whole);
        if (ends_in_number_ && (split || extra.find(dialect_.numbers.mark) != no_column) &&
            to_number(extra, dialect_.numbers.mark)) {
            content_.fail(
                row_.line,
                hinted("this row has a number more than the others, ", in_quotes(extra),
                       ", so its columns may have shifted; if ", "that is a description, give ",
                       hint("columns", text(letters_, 'd'))));
        }
        const std::size_t digits = kind_ == wanted::profile ? station_digits(row_[columns_[0]]) : 0;
        if (digits != 0 && station_digits_ != 0 && digits != station_digits_) {
            content_.fail(row_.line, text("station ", in_quotes(row_[columns_[0]]), " has ", digits,
                                          " digits after the plus, but earlier ones have ",
                                          station_digits_, "; write them all one way"));
        }
        station_digits_ = digits != 0 ? digits : station_digits_;
    }

    [[nodiscard]] bool repeats_header() const {
        const table_header header = read_header(row_, dialect_.separator, kind_);
        if (header.roles_named() < needed_) {
            return false;
        }
        for (std::size_t role = 0; role < needed_ && trimmed(row_.whole) != header_; ++role) {
            if (header.letters.find_first_of(roles_for(kind_)[role]) != columns_[role]) {
                content_.fail(row_.line,
                              text("this header says ", header.letters, ", but the rows ",
                                   "above were read as ", letters_, "; split the file"));
            }
        }
        return true;
    }

    /// Whether a row that gives only `found` of its numbers was meant as data.
    [[nodiscard]] bool is_damaged(std::size_t found) const {
        const bool spaced = dialect_.separator == ' ';
        const bool starts_as_data = to_written_number(row_[0], dialect_.numbers).has_value();
        const std::size_t numbers = numbers_among(row_.whole);
        const bool as_wide = row_.fields.size() >= slots_.size();
        const bool only_numbers = numbers >= needed_ && std::ranges::none_of(row_.whole, is_letter);
        if (!in_data_) {
            const bool like_next = row_.fields.size() == dialect_.sample.front().fields.size();
            const bool nearly = found + 1 == needed_ && (!spaced || starts_as_data || like_next);
            return only_numbers ||
                   (as_wide && (nearly || (found > 0 && starts_as_data && !spaced)));
        }
        if (repeats_header()) {
            return false;
        }
        if (spaced) {
            return numbers >= 2 || (starts_as_data && row_.fields.size() == 1) ||
                   (row_.fields.size() == slots_.size() &&
                    (starts_as_data || found + 1 == needed_));
        }
        const auto filled = [&](std::size_t role) { return !row_[columns_[role]].empty(); };
        return starts_as_data || found + 1 == needed_ || numbers >= needed_ ||
               (filled(0) && filled(1));
    }

    [[noreturn]] void refuse_row(std::size_t role) const {
        constexpr std::array<std::string_view, 3> of_points{"easting", "northing", "height"};
        const std::array<std::string_view, 3> of_profile{"station", heights_name_};
        const std::string_view field = row_[columns_[role]];
        content_.fail(
            row_.line,
            hinted("the ", (kind_ == wanted::profile ? of_profile : of_points)[role], " in column ",
                   columns_[role] + 1, " is ",
                   field.empty() ? "missing" : text(in_quotes(field), ", not a finite number"),
                   " (read as ", hint("columns", letters_), "): ", in_quotes(row_.whole)));
    }

    [[noreturn]] void refuse_without_numbers() {
        std::size_t line = 0;
        std::string_view shown;
        bool chains = false;  // Such as 213-214.
        while (!cursor_.done() && numbers_among(shown) == 0) {
            line = cursor_.line;
            shown = cursor_.take_line();
            chains |= shown.find('-') != no_column &&
                      shown.find_first_not_of("0123456789-") == no_column && is_digit(shown[0]);
        }
        const hinted_text lack = hinted(
            "no row holds ", kind_ == wanted::profile ? "a station" : "an easting",
            needed_ == 3 ? ", a northing" : "", " and a ",
            kind_ == wanted::boundary ? "northing" : "height",
            chains ? hinted("; if it lists breaklines, give it with ", hint("breaklines")) : "");
        if (numbers_among(shown) == 0) {
            throw wrong_kind_of_file(content_.summary.file, 0, lack.words, lack.hints);
        }
        throw wrong_kind_of_file(content_.summary.file, line,
                                 text(lack.words, "; this one is ", in_quotes(shown)), lack.hints);
    }

    void report(const line_tally& rows, std::string_view what, std::string_view why) {
        content_.left_out(text("row", what), why, rows.count, rows.first);
        if (rows.count > 0) {
            content_.warn(rows.first, text("skipped ", counted(rows.count, "row"), what,
                                           rows.count > 1 ? ", the first on this line" : ""));
        }
    }

    file_content& content_;
    wanted kind_;
    std::size_t needed_;
    line_cursor cursor_;
    text_dialect dialect_;
    std::string letters_;
    std::array<std::size_t, 3> columns_{};  ///< Of each role.
    std::vector<std::size_t> slots_;        ///< The role of each column, or `needed_` for none.
    std::size_t name_column_ = no_column;
    bool ends_in_number_ = false;  ///< As a rule no number follows the last coordinate.
    bool ends_in_height_ = false;  ///< As a rule nothing at all does.
    bool in_data_ = false;
    std::size_t station_digits_ = 0;
    bool follows_header_;
    std::string_view header_;  ///< The line that gave the letters.
    std::string_view heights_name_ = "height";
    text_row row_;
    rows_above above_{needed_};
    std::size_t last_summary_ = 0;  ///< Its line.
    line_tally heightless_;
    line_tally commented_;
    line_tally notes_;
    line_tally titles_;
};

}  // namespace earthwork::detail
