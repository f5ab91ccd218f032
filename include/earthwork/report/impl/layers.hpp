#pragma once

#include <earthwork/report/layers.hpp>

#include <string>
#include <vector>

namespace earthwork::detail {

/// With the field `length`.
[[nodiscard]] EARTHWORK_INLINE map_layer line_layer(std::string name,
                                                    const std::vector<polyline>& lines);

}  // namespace earthwork::detail
