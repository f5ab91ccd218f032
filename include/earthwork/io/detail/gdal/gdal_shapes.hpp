#pragma once

#include <earthwork/io/detail/gdal/gdal_fields.hpp>
#include <earthwork/io/detail/gdal/gdal_session.hpp>
#include <earthwork/io/detail/shapes/drawn_layer.hpp>

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] inline std::vector<point3> corners_of(OGRGeometryH simple) {
    std::vector<point3> corners(static_cast<std::size_t>(OGR_G_GetPointCount(simple)));
    for (int i = 0; point3 & p : corners) {
        OGR_G_GetPoint(simple, i++, &p.x, &p.y, &p.z);
    }
    return corners;
}

/// Appends the simple parts of a geometry. GDAL itself limits how deep they nest.
inline void add_shapes(OGRGeometryH geometry, drawn_layer& layer, const file_content& content) {
    if (OGR_G_IsEmpty(geometry) != 0) {
        return;
    }
    const OGRwkbGeometryType type = OGR_GT_Flatten(OGR_G_GetGeometryType(geometry));
    const auto heights = OGR_G_Is3D(geometry) != 0 ? shape_heights::drawn : shape_heights::none;
    if (type == wkbPoint || type == wkbLineString) {
        const std::vector<point3> corners = corners_of(geometry);
        layer.add(corners.size() == 1 ? drawn_shape{"point", shape_kind::point, heights}
                                      : drawn_shape{"line", shape_kind::line, heights},
                  corners, content);
    }
    for (int i = 0; i < OGR_G_GetGeometryCount(geometry); ++i) {
        OGRGeometryH part = OGR_G_GetGeometryRef(geometry, i);
        if (type != wkbPolygon && type != wkbTriangle) {
            add_shapes(part, layer, content);
        } else if (OGR_G_GetPointCount(part) > 0) {
            layer.add({"polygon", i == 0 ? shape_kind::outline : shape_kind::hole, heights},
                      corners_of(part), content);
        } else if (i == 0) {
            return;
        }
    }
}

/// Flat features take their height from a field such as `ELEV`, as contours usually do.
[[nodiscard]] inline drawn_layer read_gis_layer(OGRLayerH source, wanted kind,
                                                const file_content& content) {
    drawn_layer layer{gdal_text(OGR_L_GetName(source)), wkt_of(OGR_L_GetSpatialRef(source))};
    const int name_field = field_for(source, 'p');
    const int outline_field = outline_name_field(source);
    const auto [height_field, rival] =
        kind == wanted::boundary ? height_fields{} : find_height_fields(source);
    const std::string height_name = field_name(source, height_field);
    layer.rival_field = field_name(source, rival);
    OGR_L_ResetReading(source);
    while (const gdal_feature feature{OGR_L_GetNextFeature(source)}) {
        const std::size_t before = layer.shapes.size();
        if (OGRGeometryH geometry = OGR_F_GetGeometryRef(feature.get()); geometry != nullptr) {
            const gdal_geometry straight(OGR_G_HasCurveGeometry(geometry, 0) != 0
                                             ? OGR_G_GetLinearGeometry(geometry, arc_step, nullptr)
                                             : nullptr);
            add_shapes(straight ? straight.get() : geometry, layer, content);
        }
        if (layer.shapes.size() == before) {
            layer.passed.add("feature", false, "no geometry", 0);
        }
        if (kind == wanted::boundary) {
            layer.end_feature(before, first_field_text(feature.get(), outline_field, name_field));
        }
        const std::optional<double> height = field_number(feature.get(), height_field);
        for (drawn_shape& shape : std::span(layer.shapes).subspan(before)) {
            if (shape.kind == shape_kind::point) {
                layer.give_name(shape, field_text(feature.get(), name_field));
            }
            if (height) {
                layer.state_height(shape, *height, height_name);
            }
        }
    }
    // A GIS fills Z with zeros where it has no heights, and lines at 0 would dig trenches.
    if (kind == wanted::breaklines && lies_at(layer.corners, 0)) {
        for (drawn_shape& shape : layer.shapes) {
            shape.heights =
                shape.heights == shape_heights::drawn ? shape_heights::none : shape.heights;
        }
    }
    return layer;
}

}  // namespace earthwork::detail
