#pragma once

#include <earthwork/io/detail/dxf/drawing.hpp>

#include <optional>
#include <string>
#include <string_view>

namespace earthwork::detail::dxf {

/// Reads `102.35`, `102,35`, `+102.35 m` and `RL=102.35`.
[[nodiscard]] inline std::optional<double> labelled_height(std::string_view words) {
    if (words.starts_with("%%p") || words.starts_with("%%P")) {
        words.remove_prefix(3);  // The plus-or-minus sign of a level mark.
    }
    std::size_t first = 0;
    while (first < words.size() && (is_letter(words[first]) || !is_ascii(words[first]))) {
        ++first;
    }
    first += first > 0 && words.substr(first).starts_with('.') ? 1U : 0U;
    words.remove_prefix((std::min)(words.find_first_not_of(" =:(", first), words.size()));
    while (!words.empty() && (is_letter(words.back()) || is_one_of({&words.back(), 1}, "' )"))) {
        words.remove_suffix(1);
    }
    return to_field_number(words);
}

/// What the attributes of one INSERT say of a survey point.
struct point_attributes {
    std::string name{};
    std::string height_tag{};
    std::optional<double> height{};
    int rank = 0;  ///< Of that tag, as of a heading.

    void take(const fields& attribute, reading& file) {
        const std::string tag = file.names.decode(attribute.words(2));
        const std::string value = file.names.decode(attribute.words(1));
        // Carlson's points have ELEV2.
        const column_heading heading = read_field_name(
            std::string_view(tag).substr(0, tag.find_last_not_of("0123456789") + 1));
        // Of two as good, one that is empty or 0 gives way.
        if (heading.role == 'z' &&
            (heading.rank > rank || (heading.rank == rank && height.value_or(0) == 0 &&
                                     labelled_height(value).has_value()))) {
            rank = heading.rank;
            height_tag = tag.substr(0, tag.find_last_not_of("0123456789") + 1);
            height = labelled_height(value);
        } else if (heading.role == 'p' && name.empty()) {
            name = value;
        } else if (heading.role == '-' && file.other_tags.size() < 4 && to_field_number(value) &&
                   std::ranges::count(file.other_tags, tag) == 0) {
            file.other_tags.push_back(tag);
        }
    }
};

}  // namespace earthwork::detail::dxf
