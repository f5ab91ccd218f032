#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/measure/detail/change/node_areas.hpp>
#include <earthwork/volume/detail/tracts/tiling.hpp>

#include <string>
#include <string_view>

namespace earthwork::detail {

/// @throws invalid_input whose message ends with an option, marked for `respell`.
[[noreturn]] inline void refuse_with_option(const std::string& message, std::string_view option) {
    throw invalid_input(text(message, option), {},
                        {{std::string(option), {}, message.size(), option.size()}});
}

/// Of two surveys, the one with fewer nodes to an area. A level or a plane has none to count.
[[nodiscard]] inline bool first_is_coarser(const surface& first, const surface& second) {
    return first.as_plane() == nullptr &&
           (second.as_plane() != nullptr || density_of(first) <= density_of(second));
}

/// Σ a² over the nodes of a survey, as `uncertainty_of` defines a.
[[nodiscard]] inline double node_squares(const surface& survey, const surface& other,
                                         const volume_options& options) {
    if (survey.as_plane() != nullptr) {
        throw invalid_input("a level or a plane has no nodes to carry a random error");
    }
    return survey.as_grid() != nullptr
               ? grid_node_areas(*survey.as_grid(), other, options).squares()
               : tin_node_squares(*survey.as_tin(), other, options.boundary);
}

/// The area that one node stands for, in the mean that a random error needs. 0 without such an
/// error.
[[nodiscard]] inline double mean_node_area(double area, double random, const surface& survey,
                                           const surface& other, const volume_options& options) {
    return random > 0 && area > 0 ? node_squares(survey, other, options) / area : 0;
}

}  // namespace earthwork::detail
