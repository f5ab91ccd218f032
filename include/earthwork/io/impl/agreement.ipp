#pragma once

#include <earthwork/io/agreement.hpp>
#include <earthwork/io/detail/checks/height_ranges.hpp>
#include <earthwork/io/detail/text/hinted_text.hpp>
#include <earthwork/io/detail/text/words.hpp>

#include <algorithm>
#include <cmath>
#include <string>

namespace earthwork {

EARTHWORK_INLINE void require_overlap(const file_summary& first, const box& first_extent,
                                      const file_summary& second, const box& second_extent) {
    const auto overlaps = [&](point2 low, point2 high) {
        return low.x < first_extent.high.x && first_extent.low.x < high.x &&
               low.y < first_extent.high.y && first_extent.low.y < high.y;
    };
    const auto [low, high] = second_extent;
    if (overlaps(low, high)) {
        return;
    }
    constexpr double foot = metres_in(length_unit::foot);
    detail::hinted_text cause;
    if (overlaps({low.y, low.x}, {high.y, high.x})) {
        cause = "; they would with north and east swapped";
        for (const file_summary* file : {&first, &second}) {
            if (!file->columns.empty()) {
                cause.words += detail::text(", and ", file->file, " was read as ", file->columns);
            }
        }
        cause =
            detail::hinted(cause, "; ", detail::hint("columns"), " sets the order of a point file");
    } else if (overlaps(foot * low, foot * high) || overlaps((1 / foot) * low, (1 / foot) * high)) {
        cause = detail::hinted("; they would if one were in feet and the other in metres, which ",
                               detail::hint("unit"), " sets");
    } else if (!second.crs_name.empty()) {
        cause = detail::hinted("; both are taken to be in ", detail::in_quotes(second.crs_name),
                               ", and if one is not, give that file its own ",
                               detail::hint("assume.crs"));
    }
    detail::throw_hinted(detail::hinted(first.file, " and ", second.file,
                                        " do not overlap: one lies around ", first_extent.centre(),
                                        " and the other around ", second_extent.centre(), cause),
                         {.place = second_extent.centre()});
}

EARTHWORK_INLINE std::optional<warning> compare_heights(const file_summary& ground,
                                                        const file_summary& design) {
    if (std::optional<warning> doubt = detail::feet_for_metres(ground, design, false)) {
        return doubt;
    }
    return detail::heights_apart(ground, design);
}

EARTHWORK_INLINE std::optional<warning> compare_with_level(const file_summary& ground,
                                                           double height) {
    return detail::heights_apart(ground,
                                 {.file = "the level", .lowest = height, .highest = height});
}

}  // namespace earthwork
