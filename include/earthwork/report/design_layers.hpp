#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/haul/haul_plan.hpp>
#include <earthwork/io/layer.hpp>
#include <earthwork/report/report_options.hpp>
#include <earthwork/report/road_report.hpp>
#include <earthwork/site/site_result.hpp>
#include <earthwork/volume/cartogram.hpp>

#include <vector>

namespace earthwork {

/// The `cartogram_layers` of some cells, labelled in the unit of the options: a job in feet has its
/// labels in cubic yards. The fields stay in the job's own unit.
/// @throws invalid_input for cells that do not fill their layout.
[[nodiscard]] EARTHWORK_INLINE std::vector<map_layer> volume_layers(
    const cartogram& cells, const report_options& options = {});

/// The same with `nodes` and `routes` switched off, and `haul_arrows`: the routes as
/// `bundle_routes` gives them.
/// @throws invalid_input for cells that do not fill their layout.
[[nodiscard]] EARTHWORK_INLINE std::vector<map_layer> haul_layers(
    const cartogram& cells, const haul_plan& plan, const report_options& options = {});

/// A site for CAD and GIS, as `write_layers` takes it: the `haul_layers` with `cells` switched off
/// too, and those of these that are not empty: `design_faces`, `existing_contours`,
/// `proposed_contours`, `daylight`, `outlines`, `crests`, `toes`, `creases`, `walls`, `swales`,
/// `levels` and `setting_out`. A design of over a million faces has a note in place of them.
/// @throws invalid_input for a contour interval as `make_contours` does; cancelled
[[nodiscard]] EARTHWORK_INLINE std::vector<map_layer> site_layers(
    const site_result& result, const report_options& options = {});

/// A road in the same way: `centre_line`, the layers of its design, and `levels` at its sections.
/// @throws invalid_input for a contour interval as `make_contours` does; cancelled
[[nodiscard]] EARTHWORK_INLINE std::vector<map_layer> road_layers(
    const road_report& road, const report_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/design_layers.ipp>
#endif
