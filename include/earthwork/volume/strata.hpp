#pragma once

#include <earthwork/terrain/region.hpp>
#include <earthwork/terrain/surface.hpp>

#include <optional>
#include <string>
#include <vector>

namespace earthwork {

/// A kind of soil or rock.
struct soil_layer {
    std::string name{};
    double price = 0;  ///< To dig one unit of bank volume.
    bool fit_for_fill = true;
    double haul_factor = 1;           ///< Multiplies the price of carrying it.
    std::optional<double> density{};  ///< Weight per bank volume, for prices by weight.
};

/// Where a layer begins, going down.
struct layer_top {
    std::size_t layer = 0;           ///< Its position among the layers.
    std::optional<surface> top{};    ///< A level, or a survey of bedrock. Without one, the ground.
    double depth = 0;                ///< How far below `top` the layer begins.
    std::optional<region> within{};  ///< Without one, wherever `top` has heights.
};

/// What lies under the ground. List the tops from the highest down: soil belongs to the last top
/// that lies above it, and under none to layer 0. So tops may cross, and layers may pinch out, crop
/// out, or come in another order within another polygon.
struct strata {
    std::vector<soil_layer> layers{};
    std::vector<layer_top> tops{};
};

}  // namespace earthwork
