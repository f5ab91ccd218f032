#pragma once

#include <earthwork/report/detail/linework/cell_layers.hpp>
#include <earthwork/report/layers.hpp>

namespace earthwork {

EARTHWORK_INLINE std::vector<map_layer> cartogram_layers(const cartogram& cells) {
    return detail::cell_layers(cells, {});
}

EARTHWORK_INLINE std::vector<map_layer> cartogram_layers(const cartogram& cells,
                                                         const haul_plan& plan) {
    std::vector<map_layer> layers = cartogram_layers(cells);
    layers.push_back(detail::route_layer(cells, plan, {}));
    return layers;
}

}  // namespace earthwork
