#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/report/detail/linework/design_linework.hpp>

#include <optional>
#include <string>

namespace earthwork::detail {

/// All but the contours.
[[nodiscard]] EARTHWORK_INLINE design_linework linework_of(const site_result& site);

/// All but the contours. It has no pegs, areas or spot levels.
[[nodiscard]] EARTHWORK_INLINE design_linework linework_of(const road_report& road);

/// @throws invalid_input as `make_contours` does; cancelled
[[nodiscard]] EARTHWORK_INLINE design_linework contoured_linework(const site_result& site,
                                                                  std::optional<double> interval,
                                                                  const execution& run);

[[nodiscard]] EARTHWORK_INLINE design_linework contoured_linework(const road_report& road,
                                                                  std::optional<double> interval,
                                                                  const execution& run);

/// The design with its boundaries and breaklines.
[[nodiscard]] EARTHWORK_INLINE std::string design_landxml(const surface& design,
                                                          const design_linework& work,
                                                          std::string_view name,
                                                          const coordinate_system& coordinates);

/// Without a width in the options, the sheet is as large as the numbers of its points need.
[[nodiscard]] EARTHWORK_INLINE std::string grading_plan_of(const design_linework& work,
                                                           const drawing_options& options);

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/make_linework.ipp>
#endif
