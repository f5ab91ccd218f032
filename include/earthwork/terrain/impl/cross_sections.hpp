#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/cross_sections.hpp>

#include <vector>

namespace earthwork {

namespace detail {

[[nodiscard]] EARTHWORK_INLINE std::vector<cross_section> sections_along(
    const surface& ground, polyline centre_line, const cross_section_options& options);

}  // namespace detail

template <range_of_points_2d Line>
std::vector<cross_section> make_cross_sections(const surface& ground, Line&& centre_line,
                                               const cross_section_options& options) {
    return detail::sections_along(ground, detail::copy_points<point2>(centre_line), options);
}

}  // namespace earthwork
