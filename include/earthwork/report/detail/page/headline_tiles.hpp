#pragma once

#include <earthwork/report/detail/page/report_table.hpp>

#include <array>
#include <string>
#include <vector>

namespace earthwork::detail {

/// A name, a value and a remark.
using headline_tile = std::array<std::string, 3>;

/// @param state Such as "in the bank".
[[nodiscard]] inline headline_tile volume_tile(const unit_words& units, const char* name,
                                               double volume, const char* state) {
    return {name, units.volume(volume), state};
}

[[nodiscard]] inline std::string headline_tiles(const std::vector<headline_tile>& tiles) {
    std::string html;
    for (const auto& [name, value, remark] : tiles) {
        html += text("<div>", html_text("span", name), html_text("b", value),
                     html_text("span", remark), "</div>\n");
    }
    return text("<div class=\"tiles\">\n", html, "</div>\n");
}

}  // namespace earthwork::detail
