#pragma once

#include <earthwork/report/detail/profile/profile_drawing.hpp>
#include <earthwork/report/draw_profile.hpp>

namespace earthwork::detail {

EARTHWORK_INLINE std::string draw_profile_of(const profile& ground, const profile& design,
                                             const mass_curve* mass,
                                             const drawing_options& options) {
    profile_content content(design);
    content.mass = mass;
    return profile_drawing(ground, content, options);
}

EARTHWORK_INLINE std::string draw_profile_of(const profile& ground, const grade_line_design& design,
                                             const mass_curve* mass,
                                             const drawing_options& options) {
    profile_content content(design);
    content.mass = mass;
    return profile_drawing(ground, content, options);
}

}  // namespace earthwork::detail
