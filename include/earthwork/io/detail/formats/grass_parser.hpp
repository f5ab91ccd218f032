#pragma once

#include <earthwork/io/detail/formats/grid_values.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The key of a line such as `north: 4000`, or nothing.
[[nodiscard]] inline std::string grass_key(std::string_view row) {
    row = trimmed(row);
    const std::size_t colon = row.find(':');
    return colon < 20 && is_letter(row[0]) ? word_key(row.substr(0, colon)) : "";
}

/// Whether its first lines give the keys in any order. A title above points may give one or two.
[[nodiscard]] inline bool is_grass_grid(std::string_view all) {
    std::size_t edges = 0;
    std::size_t sides = 0;
    for (line_cursor cursor(all.substr(0, 4096)); !cursor.done() && cursor.line < 30;) {
        const std::string key = grass_key(cursor.take_line());
        edges += is_one_of(key, "north south east west") ? 1U : 0U;
        sides += is_one_of(key, "rows cols") ? 1U : 0U;
    }
    return sides > 0 && edges + sides >= 4;
}

/// Reads a GRASS ASCII raster, as `r.in.ascii` does. The header gives the outer edges of the
/// pixels.
class grass_parser {
public:
    grass_parser(std::string_view all, file_content& content) : content_(content), cursor_(all) {}

    void parse() {
        content_.summary.format = "GRASSASCIIGrid";
        read_header();
        raster_content raster;
        grid_layout& layout = raster.layout;
        layout.columns = grid_side("cols", number("cols"), line_of("cols"), content_);
        layout.rows = grid_side("rows", number("rows"), line_of("rows"), content_);
        layout.spacing = {extent("west", "east") / static_cast<double>(layout.columns),
                          extent("south", "north") / static_cast<double>(layout.rows)};
        layout.origin = point2{number("west"), number("south")} + 0.5 * layout.spacing;
        if (find("multiplier") != nullptr) {
            raster.scale = number("multiplier");
            if (raster.scale == 0) {
                content_.fail(line_of("multiplier"), "a multiplier of 0 leaves no heights");
            }
            content_.note(text("heights are its values times ", raster.scale));
        }
        const std::string_view null = find("null") != nullptr ? find("null")->value : "*";
        raster.no_data = to_number_either_mark(null);
        raster.values =
            grid_values(cursor_, content_, {"cols", line_of("rows"), true, null}).read(layout);
        content_.raster = std::move(raster);
    }

private:
    struct header_entry {
        std::string key;
        std::string_view value;
        std::size_t line;
    };

    void read_header() {
        // `r.out.ascii` writes only the first; the second are those of `g.region`.
        constexpr std::string_view keys = "north south east west rows cols null type multiplier";
        constexpr std::string_view spare =
            "proj zone ewresol nsresol ewres nsres format compressed";
        for (; !cursor_.done(); cursor_.take_line()) {
            const std::string_view row = trimmed(cursor_.rest_of_line());
            std::string key = grass_key(row);
            if (is_one_of(key, keys)) {
                if (find(key) != nullptr) {
                    content_.fail(cursor_.line, text("the header gives ", key, " twice"));
                }
                std::string_view rest = row.substr(row.find(':') + 1);
                header_.push_back({std::move(key), take_word(rest, " \t;"), cursor_.line});
            } else if (is_one_of(key, spare) || is_comment(row) ||
                       (header_.empty() && !row.empty())) {
                content_.count_skipped(cursor_.line);
                content_.left_out("row with no data", "a title or a comment", 1, cursor_.line);
            } else if (!key.empty()) {
                content_.fail(cursor_.line,
                              text(in_quotes(key), " is no key of a GRASS grid's header"));
            } else if (!row.empty()) {
                return;
            }
        }
    }

    [[nodiscard]] const header_entry* find(std::string_view key) const {
        const auto found = std::ranges::find(header_, key, &header_entry::key);
        return found == header_.end() ? nullptr : &*found;
    }

    [[nodiscard]] std::size_t line_of(std::string_view key) const {
        return find(key) != nullptr ? find(key)->line : cursor_.line;
    }

    [[nodiscard]] double number(std::string_view key) const {
        const header_entry* entry = find(key);
        if (entry == nullptr) {
            content_.fail(cursor_.line, text("the header ends without ", key));
        }
        const auto value = to_number_either_mark(entry->value);
        if (!value) {
            const bool angle = entry->value.find_last_of("NSEW") == entry->value.size() - 1;
            content_.fail(entry->line,
                          text(key, " is ", in_quotes(entry->value),
                               angle && !entry->value.empty()
                                   ? ", in degrees, which give no volumes; reproject it first"
                                   : ", not a finite number"));
        }
        return *value;
    }

    [[nodiscard]] double extent(std::string_view low, std::string_view high) const {
        const double size = number(high) - number(low);
        if (!(size > 0)) {
            content_.fail(line_of(high), text(high, " must be greater than ", low));
        }
        return size;
    }

    file_content& content_;
    line_cursor cursor_;
    std::vector<header_entry> header_;
};

}  // namespace earthwork::detail
