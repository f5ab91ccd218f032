#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/volume/line_volumes.hpp>
#include <earthwork/volume/section_areas.hpp>

#include <cstdint>
#include <vector>

namespace earthwork {

/// A cross-section's areas, and where along the line it stands.
struct measured_section {
    double station = 0;
    section_area area{};
};

/// How the areas of sections a distance L apart make a volume. All take the line as straight.
enum class section_rule : std::uint8_t {
    /// L (A1 + A2) / 2. Of second order. It overstates a pyramid by half.
    end_areas,
    /// The same, but L A / 3 where one end has no cut, or no fill. It understates a wedge by a
    /// third.
    end_areas_with_pyramids,
    /// The parabola through three sections: L (A1 + 4 Am + A2) / 6 over two equal intervals. Exact
    /// for a prismoid, and of fourth order if evenly spaced. An interval whose neighbour is absent,
    /// or differs more than twofold in length, goes by end areas, with a warning.
    prismoidal,
};

/// For `section_volumes`.
struct section_options {
    section_rule rule = section_rule::end_areas;
};

/// The volumes between cross-sections. Two sections may share a station, where the shape jumps.
/// @throws invalid_input for under two sections, stations that go back, or an area below zero.
[[nodiscard]] EARTHWORK_INLINE line_volumes
section_volumes(const std::vector<measured_section>& sections, const section_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/section_volumes.ipp>
#endif
