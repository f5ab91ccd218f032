#pragma once

#include <earthwork/io/detail/text/number.hpp>
#include <earthwork/io/detail/text/words.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace earthwork::detail {

/// A CRS in well-known text, of either version or Esri's: `KEYWORD[part,part]`, or a bare value.
struct wkt_node {
    std::string word{};  ///< A text keeps its quotes.
    std::vector<wkt_node> parts{};

    /// @param keywords In lower case, without underscores, and with spaces between them.
    [[nodiscard]] bool is(std::string_view keywords) const {
        return !parts.empty() && is_one_of(word_key(word), keywords);
    }

    /// The first of its own parts with one of the keywords, or null.
    [[nodiscard]] const wkt_node* part(std::string_view keywords) const {
        for (const wkt_node& one : parts) {
            if (one.is(keywords)) {
                return &one;
            }
        }
        return nullptr;
    }

    /// The same at any depth, starting with itself.
    [[nodiscard]] const wkt_node* find(std::string_view keywords) const {
        const wkt_node* found = is(keywords) ? this : nullptr;
        for (std::size_t i = 0; found == nullptr && i < parts.size(); ++i) {
            found = parts[i].find(keywords);
        }
        return found;
    }

    /// Its part at that place, without quotes. The first is its name.
    [[nodiscard]] std::string value(std::size_t place = 0) const {
        std::string words = place < parts.size() ? parts[place].word : "";
        std::erase(words, '"');
        return words;
    }

    [[nodiscard]] std::optional<double> number() const { return to_number(value(1)); }

    [[nodiscard]] std::string written() const {
        std::string out = word;
        for (const wkt_node& one : parts) {
            out += &one == parts.data() ? '[' : ',';
            out += one.written();
        }
        return parts.empty() ? out : out + ']';
    }
};

/// Reads nodes off `rest` into `parent`, up to its closing bracket or the end.
inline void take_wkt_parts(std::string_view& rest, wkt_node& parent, int depth) {
    constexpr int deepest = 16;  // Twice that of any real CRS.
    while (!rest.empty()) {
        std::size_t end = 0;
        for (bool quoted = false; end < rest.size(); ++end) {
            quoted = quoted != (rest[end] == '"');
            if (!quoted && std::string_view(",[]()").find(rest[end]) != std::string_view::npos) {
                break;
            }
        }
        const std::string_view word = trimmed(rest.substr(0, end));
        const char mark = end < rest.size() ? rest[end] : ']';
        rest.remove_prefix((std::min)(end + 1, rest.size()));
        if (!word.empty()) {
            parent.parts.push_back({std::string(word)});
        }
        if (mark == ']' || mark == ')') {
            return;
        }
        if (mark != ',' && !word.empty() && depth < deepest) {
            take_wkt_parts(rest, parent.parts.back(), depth + 1);
        }
    }
}

/// A node without a keyword, since Esri sets a vertical system beside the plan's, not around it.
/// Damaged text gives whatever stands before the damage.
[[nodiscard]] inline wkt_node parse_wkt(std::string_view all) {
    wkt_node root;
    take_wkt_parts(all, root, 0);
    return root;
}

// The keywords of both versions for one thing.
inline constexpr std::string_view wkt_projected = "projcs projcrs projectedcrs";
inline constexpr std::string_view wkt_local = "localcs engcrs engineeringcrs";
inline constexpr std::string_view wkt_plan =
    "projcs projcrs projectedcrs localcs engcrs engineeringcrs geogcs geogcrs geographiccrs "
    "geodcrs geodeticcrs";
inline constexpr std::string_view wkt_vertical = "vertcs vertcrs verticalcrs";
inline constexpr std::string_view wkt_vertical_datum =
    "vertdatum vdatum verticaldatum vrf ensemble";
inline constexpr std::string_view wkt_unit = "unit lengthunit";

}  // namespace earthwork::detail
