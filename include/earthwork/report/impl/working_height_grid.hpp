#pragma once

#include <earthwork/report/working_height_grid.hpp>
#include <earthwork/volume/topsoil.hpp>

namespace earthwork::detail {

/// `working_height_grid` of the subsoil.
[[nodiscard]] EARTHWORK_INLINE grid sample_working_heights(const surface& ground,
                                                           const surface& design,
                                                           const topsoil_depths& topsoil,
                                                           const working_height_options& options);

}  // namespace earthwork::detail
