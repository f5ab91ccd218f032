#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/region.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/section_volumes.hpp>
#include <earthwork/volume/volumes.hpp>

#include <optional>
#include <vector>

namespace earthwork {

/// For `parallel_profiles`. The interval must be given.
struct parallel_profile_options {
    double interval = 0;  ///< The most between profiles, which are spread evenly from end to end.
    double azimuth = 0;   ///< Of the profiles. Stations rise to their right, from 0.
    section_rule rule = section_rule::end_areas;
    std::optional<region> boundary{};
    execution run{};
};

/// A site's earthwork as its parallel profiles give it.
struct profiled_site {
    volumes total{};  ///< Its areas are exact.
    std::vector<measured_section> sections{};
    std::vector<stretch> stretches{};
};

/// The volumes of a site from parallel profiles (Deryło-Stępniak and Kopcewicz, 1973). Each
/// profile's areas are exact, and the volumes have the error of the rule: what lies between two
/// profiles is not seen. The prismoidal rule gets an even number of intervals.
/// @throws invalid_input unless the interval is above zero and the surfaces share some area, and as
/// `cut_fill` does.
[[nodiscard]] EARTHWORK_INLINE profiled_site parallel_profiles(
    const surface& ground, const surface& design, const parallel_profile_options& options);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/parallel_profiles.ipp>
#endif
