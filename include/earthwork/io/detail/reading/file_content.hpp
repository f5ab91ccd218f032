#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/core/detail/runtime/reserve_large.hpp>
#include <earthwork/io/detail/reading/split_polygon.hpp>
#include <earthwork/io/detail/text/hinted_text.hpp>
#include <earthwork/io/detail/text/words.hpp>
#include <earthwork/io/file_summary.hpp>
#include <earthwork/io/read_errors.hpp>
#include <earthwork/io/read_options.hpp>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace earthwork::detail {

// Limits, far above any real file.
inline constexpr std::uintmax_t most_text_bytes = std::uintmax_t{16} << 30U;
inline constexpr std::size_t most_text_columns = 16'384;
inline constexpr std::size_t most_file_points = 1'000'000'000;
inline constexpr std::size_t most_raster_side = std::size_t{1} << 20U;
inline constexpr std::uint64_t most_raster_nodes_in_memory = std::uint64_t{1} << 32U;
inline constexpr int most_nesting = 64;
inline constexpr double largest_coordinate = 1e12;

/// What the caller wants of a file.
enum class wanted : std::uint8_t { surface, points, breaklines, boundary, profile };

struct stated_alignment;

struct file_request {
    wanted kind;
    std::string name;  ///< After the `#`, if any.
    const read_options& options;
    /// If set, one line is wanted in place of a boundary, and this takes what is said of it.
    stated_alignment* centre_line = nullptr;
};

/// A raster as its file stores it.
struct raster_content {
    grid_layout layout{};
    row_order order = row_order::north_first;
    std::optional<double> no_data{};
    double scale = 1;  ///< Height = stored value * scale + offset.
    double offset = 0;

    /// All values, row by row in `order`, from a reader that cannot go back for more.
    std::vector<double> values{};

    /// Otherwise these fetch `count` rows from `first`. Null `read_floats` means floats lose
    /// digits.
    std::function<void(std::size_t first, std::size_t count, float*)> read_floats{};
    std::function<void(std::size_t first, std::size_t count, double*)> read_doubles{};
    std::size_t block_rows = 1;  ///< Reading is cheapest in multiples of this.
};

/// What a boundary's polygon was in its file.
struct outline_source {
    std::size_t order = 0;  ///< Rises through the file. The polygons of one feature share it.
    std::string name{};
};

/// What a reader found, in the file's own coordinates. Every format goes through this, so that
/// units, blunders and triangulation are handled once.
struct file_content {
    file_summary summary{};
    std::optional<length_unit> height_unit{};
    double plan_scale = 1;  ///< To the stated unit, from one such as the millimetre.
    double height_scale = 1;
    bool either_foot = false;  ///< Where it says feet, it may mean US survey feet.
    bool in_degrees = false;
    bool height_unit_unasked = false;  ///< It is from a field that programs fill in by default.
    bool depths = false;               ///< It states that its values count downwards.
    bool named_depth = false;          ///< It calls them depths, which leaves their sign open.
    std::string height_doubt{};        ///< Why its values may be no heights at all.
    bool has_classes = false;
    bool has_angles = false;
    wanted kind = wanted::surface;
    std::size_t header_line = 0;
    std::size_t header_width = 0;  ///< In headings.
    bool has_unread_stations =
        false;  ///< A column of them, beside coordinates, that starts past 0.

    std::vector<point3> points{};
    std::vector<std::string> names{};    ///< One for each point, or none.
    std::vector<std::uint32_t> lines{};  ///< The same.
    /// Where points with neither have been dropped, the position that each had in the file.
    std::vector<std::uint32_t> positions{};
    std::vector<face> faces{};
    std::vector<std::vector<std::uint32_t>> breaklines{};
    std::vector<polyline> flat_lines{};             ///< Breaklines without heights, to be draped.
    std::vector<polygon> polygons{};                ///< A boundary, or the limits of a surface.
    std::vector<outline_source> outline_sources{};  ///< One for each polygon, or none.
    profile stations{};
    std::optional<raster_content> raster{};
    bool voids_only =
        false;  ///< The outline of `polygons` is no limit, but lies beyond the ground.

    [[noreturn]] void fail(std::size_t line, const hinted_text& message) const {
        throw file_error(summary.file, line, message.words, message.hints);
    }

    void warn(std::size_t line, const hinted_text& message, location where = {}) {
        const file_error heading(summary.file, line, "");
        summary.warnings.push_back(hinted(heading.what(), message).as_warning(std::move(where)));
    }

    void note(const hinted_text& message) {
        hinted_text placed = hinted(summary.file, ": ", message);
        summary.notes.push_back(std::move(placed.words));
        summary.note_hints.push_back(std::move(placed.hints));
        summary.note_quantities.push_back(std::move(placed.quantities));
    }

    /// Enters things in the account: `used("spline", "breaklines")`.
    void used(std::string_view thing, std::string_view as, std::size_t count = 1,
              std::size_t line = 0) {
        enter({std::string(thing), count, true, std::string(as), line});
    }

    /// `left_out("hatch", "drafting has no heights")`.
    void left_out(std::string_view thing, std::string_view why, std::size_t count = 1,
                  std::size_t line = 0) {
        enter({std::string(thing), count, false, std::string(why), line});
    }

    void enter(account_entry more) {
        for (account_entry& entry : summary.account) {
            if (entry.used == more.used && entry.thing == more.thing &&
                entry.remark == more.remark) {
                entry.count += more.count;
                return;
            }
        }
        if (more.count > 0) {
            summary.account.push_back(std::move(more));
        }
    }

    /// For points that were entered as used, and are dropped after all.
    void left_out_after_all(std::string_view why, std::size_t count, std::size_t line = 0) {
        for (account_entry& entry : summary.account) {
            if (entry.used && (entry.thing == "point" || entry.thing.starts_with("point of ")) &&
                entry.count >= count) {
                entry.count -= count;
                break;
            }
        }
        left_out("point", why, count, line);
    }

    void count_skipped(std::size_t line) {
        if (line == header_line && line != 0) {
            return;
        }
        if (summary.skipped_rows++ == 0 || line < summary.first_skipped_line) {
            summary.first_skipped_line = line;
        }
    }

    [[nodiscard]] std::size_t line_of(std::size_t point) const {
        return point < lines.size() ? lines[point] : 0;
    }

    /// What `read_options::leave_out` calls a point.
    [[nodiscard]] std::string name_of(std::size_t point) const {
        if (point < names.size() && !names[point].empty()) {
            return names[point];
        }
        const std::size_t position = point < positions.size() ? positions[point] : point;
        return lines.empty() ? text("point:", position + 1) : text("line:", line_of(point));
    }

    [[nodiscard]] std::string label_of(std::size_t point) const {
        return text("point ", in_quotes(name_of(point)));
    }

    /// Returns its index.
    std::uint32_t add_point(const point3& p) {
        if (points.size() >= most_file_points) {
            fail(0, text("it has more than the limit of ", most_file_points, " points"));
        }
        points.push_back(p);
        return static_cast<std::uint32_t>(points.size() - 1);
    }

    /// Three corners or more. Four are split from the first to the third, unless that diagonal
    /// runs outside.
    void add_face(const std::vector<std::uint32_t>& corners) {
        split_polygon(points, corners, faces);
    }
};

/// Rows or features of one kind, so that they are reported once.
struct line_tally {
    std::size_t count = 0;
    std::size_t first = 0;

    void add(std::size_t line) { first = count++ == 0 ? line : first; }
};

/// Which of `summary.names` the caller asked for, by name or by number from 1.
[[nodiscard]] inline std::size_t pick_by_name(file_content& content, std::string_view name,
                                              std::string_view thing) {
    const std::vector<std::string>& names = content.summary.names;
    std::vector<std::size_t> matches;
    for (const bool exact : {true, false}) {
        for (std::size_t i = 0; i < names.size(); ++i) {
            const bool like = !word_key(name).empty() && word_key(names[i]) == word_key(name);
            if (name.empty() || (exact ? names[i] == name : like || text(i + 1) == name)) {
                matches.push_back(i);
            }
        }
        if (!matches.empty()) {
            break;
        }
    }
    if (names.empty()) {
        throw wrong_kind_of_file(content.summary.file, 0, text("it holds no ", thing));
    }
    if (matches.empty()) {
        content.fail(0, text("it has no ", thing, " named ", in_quotes(name), ", only ",
                             list_of_names(names)));
    }
    if (matches.size() > 1) {
        throw ambiguous_file(
            content.summary.file,
            text("it holds ", counted(names.size(), thing), ": ", list_of_names(names),
                 "; pick one as FILE#NAME, or by its number as FILE#1"),
            content.summary.names);
    }
    content.summary.name = names[matches.front()];
    return matches.front();
}

}  // namespace earthwork::detail
