#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/design/grade_line.hpp>
#include <earthwork/haul/mass_curve.hpp>
#include <earthwork/report/detail/profile/profile_design.hpp>
#include <earthwork/report/drawing_options.hpp>
#include <earthwork/terrain/profile.hpp>

#include <concepts>
#include <string>

namespace earthwork {

/// The ground and the design along a line as an SVG document, with the zero points, and a table of
/// heights and working heights underneath. The design is a `profile`, or a `grade_line_design`,
/// whose grades are then shown too.
/// @throws invalid_input for stations out of order, a profile of no length, or a width out of
/// range.
template <detail::profile_design Design = profile>
[[nodiscard]] std::string draw_profile(const profile& ground, const Design& design,
                                       const drawing_options& options = {});

/// The same with the mass curve under it: its loops, balance points, free haul, borrow and waste.
template <detail::profile_design Design = profile, std::same_as<mass_curve> Mass>
[[nodiscard]] std::string draw_profile(const profile& ground, const Design& design,
                                       const Mass& mass, const drawing_options& options = {});

}  // namespace earthwork

#include <earthwork/report/impl/draw_profile.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/draw_profile.ipp>
#endif
