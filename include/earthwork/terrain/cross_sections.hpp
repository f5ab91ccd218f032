#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/terrain/detail/messages/wrong_surface.hpp>
#include <earthwork/terrain/profile.hpp>
#include <earthwork/terrain/surface.hpp>

#include <optional>
#include <vector>

namespace earthwork {

/// For `make_cross_sections`. Give `left`, `right` or both.
struct cross_section_options {
    /// Puts a section at each multiple of this, and at the end of the line.
    std::optional<double> interval{};
    /// Further stations. With neither, there is a section at each point of the line.
    std::vector<double> stations{};
    double left = 0;   ///< How far the sections reach to the left of the line.
    double right = 0;  ///< And to the right.
    execution run{};
};

/// The ground square to a centre line.
struct cross_section {
    double station = 0;
    point2 centre{};
    double azimuth = 0;  ///< Of the centre line; at a bend, midway between its two directions.
    profile ground{};    ///< By offset, positive to the right.
};

/// Cross-sections along a centre line, in order of station, each exact as `make_profile` is.
/// @throws invalid_input if the line or the sections have no length, or a station is off the line.
/// @throws cancelled
template <range_of_points_2d Line = polyline>
[[nodiscard]] std::vector<cross_section> make_cross_sections(const surface& ground,
                                                             Line&& centre_line,
                                                             const cross_section_options& options);

/// For a short message when a type is wrong.
std::vector<cross_section> make_cross_sections(const surface&, detail::wrong_points_2d<>,
                                               const cross_section_options&);
template <class Line = polyline>
std::vector<cross_section> make_cross_sections(detail::wrong_surface, Line&&,
                                               const cross_section_options&);

}  // namespace earthwork

#include <earthwork/terrain/impl/cross_sections.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/cross_sections.ipp>
#endif
