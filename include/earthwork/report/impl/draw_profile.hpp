#pragma once

#include <earthwork/report/draw_profile.hpp>

#include <string>

namespace earthwork {
namespace detail {

/// @param mass Null to draw no mass curve.
[[nodiscard]] EARTHWORK_INLINE std::string draw_profile_of(const profile& ground,
                                                           const profile& design,
                                                           const mass_curve* mass,
                                                           const drawing_options& options);
[[nodiscard]] EARTHWORK_INLINE std::string draw_profile_of(const profile& ground,
                                                           const grade_line_design& design,
                                                           const mass_curve* mass,
                                                           const drawing_options& options);

}  // namespace detail

template <detail::profile_design Design>
std::string draw_profile(const profile& ground, const Design& design,
                         const drawing_options& options) {
    return detail::draw_profile_of(ground, design, nullptr, options);
}

template <detail::profile_design Design, std::same_as<mass_curve> Mass>
std::string draw_profile(const profile& ground, const Design& design, const Mass& mass,
                         const drawing_options& options) {
    return detail::draw_profile_of(ground, design, &mass, options);
}

}  // namespace earthwork
