#pragma once

#include <earthwork/haul/haul_plan.hpp>

namespace earthwork::detail {

[[nodiscard]] inline bool stays_in_its_cell(const haul_route& route) {
    return route.from.kind == place_kind::cell && route.to.kind == place_kind::cell &&
           route.from.index == route.to.index;
}

}  // namespace earthwork::detail
