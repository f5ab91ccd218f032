#pragma once

#include <earthwork/volume/detail/sections/section_strips.hpp>
#include <earthwork/volume/section_areas.hpp>
#include <earthwork/volume/volumes.hpp>

namespace earthwork {
namespace detail {

EARTHWORK_INLINE void add_strip(section_area& areas, const section_strip& strip) {
    visit_by_sign(strip, [&](const section_strip& part) {
        const double net = part.length() * (part.from.height + part.to.height) / 2;
        (net > 0 ? areas.fill : areas.cut) += std::abs(net);
    });
    areas.width += strip.length();
}

}  // namespace detail

EARTHWORK_INLINE section_area section_areas(const profile& ground, const profile& design) {
    detail::check_section_line(ground, "the ground section");
    detail::check_section_line(design, "the design section");
    section_area areas;
    detail::for_each_section_strip(ground, design, [&](const detail::section_strip& strip) {
        if (!strip.in_gap()) {
            detail::add_strip(areas, strip);
        }
    });
    double asked = 0;
    for (std::size_t i = 1; i < design.size(); ++i) {
        const detail::section_strip strip{design[i - 1], design[i]};
        asked += strip.in_gap() ? 0 : strip.length();
    }
    areas.missing_width = detail::area_lacking(asked, areas.width);
    return areas;
}

}  // namespace earthwork
