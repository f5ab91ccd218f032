#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/report/report_options.hpp>
#include <earthwork/terrain/make_profile.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>

namespace earthwork::detail {

/// Whether any stretch of a profile has heights.
[[nodiscard]] inline bool has_heights(const profile& line) {
    return std::ranges::adjacent_find(line, [](profile_point a, profile_point b) {
               return a.station < b.station && !std::isnan(a.height + b.height);
           }) != line.end();
}

/// Checks the last of some sections.
/// @throws invalid_input unless it has a name of its own, and a line that meets the ground.
inline void check_last_section(std::span<const named_section> sections, const surface& ground) {
    const auto& [name, line] = sections.back();
    const location where{.elements = {sections.size() - 1}};
    if (name.empty()) {
        throw invalid_input("a section has no name", where);
    }
    if (std::ranges::count(sections, name, &named_section::name) > 1) {
        throw invalid_input(text("two sections are called ", name), where);
    }
    require_finite(line, text("section ", name, ": place"));
    if (std::ranges::all_of(line, [&first = line](point2 p) { return p == first.front(); })) {
        throw invalid_input(text("section ", name, " needs two or more different places"), where);
    }
    if (!has_heights(make_profile(ground, line))) {
        throw invalid_input(text("section ", name, ", from ", line.front(), " to ", line.back(),
                                 ", meets no ground; x is east and y north"),
                            {where.elements, line.front()});
    }
}

}  // namespace earthwork::detail
