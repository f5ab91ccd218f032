#pragma once

#include <earthwork/core/point.hpp>
#include <earthwork/io/table.hpp>
#include <earthwork/terrain/polygon.hpp>

#include <string>
#include <variant>
#include <vector>

namespace earthwork {

/// One thing on a map.
struct map_feature {
    std::variant<point2, polyline, polygon> shape{};
    std::vector<field_value> values{};  ///< One for each of the layer's fields.
    std::string label{};                ///< Drawn at its centre in DXF, which has no fields.
};

/// Features of one kind of shape, as a GIS table or a CAD layer.
struct map_layer {
    std::string name{};
    std::vector<std::string> fields{};
    std::vector<map_feature> features{};
    double label_height = 1;  ///< In the map's unit.
};

}  // namespace earthwork
