#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/design/grade_line.hpp>
#include <earthwork/haul/mass_curve.hpp>
#include <earthwork/io/table.hpp>
#include <earthwork/terrain/profile.hpp>

namespace earthwork {

/// The ground, the design and the working height, design less ground, at each station of the
/// ground.
[[nodiscard]] EARTHWORK_INLINE data_table station_table(const profile& ground,
                                                        const grade_line& line);

/// The ordinates of a mass-haul diagram: running cut less fill at each station.
[[nodiscard]] EARTHWORK_INLINE data_table mass_curve_table(const mass_curve& mass);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/profile_tables.ipp>
#endif
