#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/profile.hpp>

#include <vector>

namespace earthwork {

/// A section's own balanced line, before it is joined to its neighbours.
struct separate_section {
    double from = 0;
    double to = 0;
    double centre_height = 0;  ///< The mean height of the ground, which the line has at its middle.
    double grade = 0;          ///< Makes the squared areas between stations least.
    double misclosure = 0;     ///< How far the next section starts above this one's end.
};

/// The first step of Baran and Marushchak (2010), eq. 1-3 and 8. A section with no station inside
/// it takes the ground's grade.
/// @throws invalid_input for a bad profile, breaks out of order, or a section without ground.
[[nodiscard]] EARTHWORK_INLINE std::vector<separate_section> separate_sections(
    const profile& ground, const std::vector<double>& breaks);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/design/impl/separate_sections.ipp>
#endif
