#pragma once

#include <earthwork/io/detail/polar/polar_header.hpp>
#include <earthwork/io/detail/table/dialect.hpp>
#include <earthwork/terrain/polar_survey.hpp>

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace earthwork::detail::polar {

/// One row, with its angles in degrees.
struct reading {
    std::size_t line = 0;
    std::string_view from{};
    std::string_view to{};
    std::array<std::optional<double>, field_count> numbers{};

    [[nodiscard]] std::optional<double> operator[](field one) const { return numbers[one]; }
    [[nodiscard]] bool sights() const { return numbers[circle] || numbers[azimuth]; }
    [[nodiscard]] bool measures() const {
        return numbers[slope_distance] || numbers[level_distance];
    }
};

/// Degrees, minutes and seconds that say so: `12°30'45"`, `12-30-45`, `12:30:45` or `12 30 45`.
[[nodiscard]] inline std::optional<double> spelled_angle(std::string_view word) {
    const bool negative = word.starts_with('-');
    word.remove_prefix(negative || word.starts_with('+') ? 1 : 0);
    const bool marked = word.find("\xc2\xb0") != std::string_view::npos;
    // With the bytes of the signs for degrees, minutes and seconds, and of curly quotes.
    constexpr std::string_view marks = " -:'\"\xc2\xb0\xba\xe2\x80\xb2\xb3\x99\x9d";
    std::vector<double> parts;
    for (auto part = take_word(word, marks); !part.empty(); part = take_word(word, marks)) {
        const std::optional<double> number = to_number_either_mark(part);
        const bool after_whole = parts.empty() || parts.back() == std::floor(parts.back());
        if (!number || !is_digit(part[0]) || !after_whole || (!parts.empty() && *number >= 60)) {
            return std::nullopt;
        }
        parts.push_back(*number);
    }
    if (parts.size() > 3 || parts.size() < (marked ? 1U : 3U)) {
        return std::nullopt;
    }
    parts.resize(3);
    return (negative ? -1 : 1) * (parts[0] + parts[1] / 60 + parts[2] / 3600);
}

/// Turns the rows under a header into readings.
class row_parser {
public:
    /// All must outlive it.
    row_parser(std::string_view all, const header& columns, const read_options& options,
               file_content& content)
        : header_(columns), content_(content), angles_(options.angles) {
        if (columns.doubled) {
            content.fail(columns.line,
                         text("two columns are headed as the ", words_for[*columns.doubled].name));
        }
        text_dialect dialect{columns.separator, {}, sample_rows(all, columns.separator, 1, false)};
        choose_decimal_mark(dialect, options, content);
        style_ = dialect.numbers;
        take_angle_unit();
        take_length_unit();
    }

    /// What plain numbers were read as, if any were.
    [[nodiscard]] std::optional<angle_unit> angles_used() const {
        return used_unit_ ? angles_ : std::nullopt;
    }

    [[nodiscard]] reading parse(const text_row& row) {
        reading out{row.line, row[header_.columns[station].at], row[header_.columns[target].at]};
        for (std::size_t i = circle; i < field_count; ++i) {
            const std::string_view word = row[header_.columns[i].at];
            if (word.empty() || word == "-") {
                continue;
            }
            out.numbers[i] = to_written_number(word, style_);
            if (i < slope_distance) {
                // Spaces set off thousands too, but no angle has any.
                const std::optional<double> spelled = spelled_angle(word);
                out.numbers[i] = spelled || !out.numbers[i]
                                     ? spelled
                                     : degrees_of(*out.numbers[i], words_for[i].name, row.line);
            }
            if (!out.numbers[i]) {
                content_.fail(row.line, text("the ", words_for[i].name, " is ", in_quotes(word),
                                             i < slope_distance ? ", not an angle"
                                                                : ", not a finite number"));
            }
        }
        return out;
    }

private:
    void take_angle_unit() {
        std::optional<angle_unit> stated;
        for (std::size_t i = circle; i < slope_distance; ++i) {
            const std::optional<angle_unit> own = header_.columns[i].angles;
            if (header_.columns[i].in_other_angles) {
                content_.fail(header_.line,
                              text("column ", header_.columns[i].at + 1, " is not in ",
                                   "degrees or gon; convert its angles"));
            }
            if (own && stated && own != stated) {
                content_.fail(header_.line, "the header gives its angles different units");
            }
            stated = own ? own : stated;
        }
        // Instruments head packed minutes and seconds as degrees too.
        const bool packed = stated == angle_unit::degrees && angles_ == angle_unit::dms;
        if (stated && angles_ && stated != angles_ && !packed) {
            content_.fail(header_.line, hinted("the header gives its angles another unit than ",
                                               hint("angles"), " does"));
        }
        angles_ = angles_ ? angles_ : stated;
    }

    void take_length_unit() {
        const column_heading* stated = nullptr;
        for (std::size_t i = slope_distance; i < field_count; ++i) {
            const column_heading& own = header_.columns[i].heading;
            if (own.unit && stated != nullptr &&
                (own.unit != stated->unit || own.scale != stated->scale)) {
                content_.fail(header_.line, "the header gives its lengths different units");
            }
            stated = own.unit ? &own : stated;
        }
        take_height_heading(header_.columns[height].heading, header_.line, content_);
        if (stated != nullptr) {
            content_.summary.coordinates.unit = content_.height_unit = stated->unit;
            content_.plan_scale = content_.height_scale = stated->scale;
            content_.either_foot = true;
        }
    }

    [[nodiscard]] double degrees_of(double angle, std::string_view name, std::size_t line) {
        if (angle == 0) {
            return 0;
        }
        if (!angles_) {
            content_.fail(line,
                          hinted("the ", name, ' ', angle, " may be in degrees, in gon, or in ",
                                 "degrees, minutes and seconds; head the column as `hz (gon)`",
                                 ", or give ", hint("angles", "degrees, dms or gon")));
        }
        used_unit_ = true;
        try {
            return in_degrees(angle, *angles_, text("the ", name));
        } catch (const invalid_input& fault) {
            content_.fail(line, hinted(fault.what(), "; check the unit of its angles"));
        }
    }

    const header& header_;
    file_content& content_;
    std::optional<angle_unit> angles_;
    number_style style_;
    bool used_unit_ = false;
};

}  // namespace earthwork::detail::polar
