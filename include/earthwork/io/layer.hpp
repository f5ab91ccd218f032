#pragma once

#include <earthwork/core/point.hpp>
#include <earthwork/io/table.hpp>
#include <earthwork/terrain/polygon.hpp>
#include <earthwork/terrain/tin.hpp>

#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace earthwork {

/// One thing on a map.
struct map_feature {
    std::variant<point2, polyline, polygon> shape{};
    std::vector<field_value> values{};  ///< One for each of the layer's fields.
    std::string label{};                ///< Drawn at its centre in DXF, which has no fields.
    /// None for a shape in plan, one for a level shape, or one for each place of a line.
    std::vector<double> heights{};
    point2 label_shift{};    ///< From the centre of the shape's bounds.
    double label_angle = 0;  ///< Degrees anticlockwise from east.
};

/// Features of one kind of shape, as a GIS table or a CAD layer.
struct map_layer {
    std::string name{};
    std::vector<std::string> fields{};
    std::vector<map_feature> features{};
    double label_height = 1;  ///< In the map's unit.

    /// The rest is for DXF alone.
    int colour =
        7;  ///< AutoCAD's colour index, from 1 to 255. 7 is black on white, or the reverse.
    bool switched_on = true;
    bool in_first_view = true;   ///< The drawing opens on all such layers together.
    std::optional<tin> faces{};  ///< As 3D faces. A GeoPackage skips a layer of these alone.
};

}  // namespace earthwork
