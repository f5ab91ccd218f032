#pragma once

#include <earthwork/io/detail/gdal/gdal_session.hpp>
#include <earthwork/io/detail/reading/file_content.hpp>
#include <earthwork/io/detail/table/headings.hpp>

#include <algorithm>
#include <map>
#include <string>
#include <vector>

namespace earthwork::detail {

/// Arcs become chords of this many degrees, which lose 3 parts in a million of a circle's area.
inline constexpr double arc_step = 0.25;

/// A point, a line or a polygon of a vector file.
struct drawn_shape {
    enum : std::uint8_t { point, line, area } kind = point;
    std::vector<std::vector<point3>> rings{};  ///< One, and then a polygon's holes.
    std::string name{};
    bool has_heights = false;

    [[nodiscard]] bool closed() const {
        return kind == area ||
               (rings[0].size() > 3 && to_point2(rings[0].front()) == to_point2(rings[0].back()));
    }
};

struct drawn_layer {
    std::string name{};
    std::string crs{};
    std::vector<drawn_shape> shapes{};
    std::size_t without_shape = 0;  ///< Texts, dimensions, hatches and empty features.
    std::size_t blocks = 0;         ///< Of DXF, each taken as its insertion point.
    std::string height_field{};     ///< If heights came from one.
};

[[nodiscard]] inline std::vector<point3> corners_of(OGRGeometryH simple) {
    std::vector<point3> corners(static_cast<std::size_t>(OGR_G_GetPointCount(simple)));
    for (int i = 0; point3 & p : corners) {
        OGR_G_GetPoint(simple, i++, &p.x, &p.y, &p.z);
    }
    return corners;
}

/// Appends the simple parts of a geometry. GDAL itself limits how deep they nest.
inline void add_shapes(OGRGeometryH geometry, std::vector<drawn_shape>& shapes) {
    if (OGR_G_IsEmpty(geometry) != 0) {
        return;
    }
    const OGRwkbGeometryType type = OGR_GT_Flatten(OGR_G_GetGeometryType(geometry));
    drawn_shape shape{.has_heights = OGR_G_Is3D(geometry) != 0};
    if (type == wkbPoint || type == wkbLineString) {
        shape.rings = {corners_of(geometry)};
        shape.kind = shape.rings[0].size() == 1 ? drawn_shape::point : drawn_shape::line;
    }
    for (int i = 0; i < OGR_G_GetGeometryCount(geometry); ++i) {
        if (type == wkbPolygon || type == wkbTriangle) {
            shape.kind = drawn_shape::area;
            shape.rings.push_back(corners_of(OGR_G_GetGeometryRef(geometry, i)));
        } else {
            add_shapes(OGR_G_GetGeometryRef(geometry, i), shapes);
        }
    }
    if (!shape.rings.empty() && !shape.rings[0].empty()) {
        shapes.push_back(std::move(shape));
    }
}

/// The field whose name best says `role`, as a heading would; -1 if there is none.
[[nodiscard]] inline int field_for(OGRLayerH layer, char role) {
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);
    int best = -1;
    int rank = 0;
    for (int i = 0; i < OGR_FD_GetFieldCount(fields); ++i) {
        const std::string name = gdal_text(OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, i)));
        const column_heading heading = read_heading(word_key(name) == "contour" ? "z" : name);
        if (heading.role == role && heading.rank > rank) {
            best = i;
            rank = heading.rank;
        }
    }
    return best;
}

[[nodiscard]] inline std::string field_text(OGRFeatureH feature, int field) {
    return field < 0 ? "" : gdal_text(OGR_F_GetFieldAsString(feature, field));
}

[[nodiscard]] inline bool lies_at_zero(const drawn_shape& shape) {
    return std::ranges::all_of(shape.rings[0], [](const point3& p) { return p.z == 0; });
}

/// Returns the shapes that it added.
inline std::span<drawn_shape> add_feature(OGRFeatureH feature, drawn_layer& layer) {
    const std::size_t before = layer.shapes.size();
    if (OGRGeometryH geometry = OGR_F_GetGeometryRef(feature); geometry != nullptr) {
        const gdal_geometry straight(OGR_G_HasCurveGeometry(geometry, 0) != 0
                                         ? OGR_G_GetLinearGeometry(geometry, arc_step, nullptr)
                                         : nullptr);
        add_shapes(straight ? straight.get() : geometry, layer.shapes);
    }
    layer.without_shape += layer.shapes.size() == before ? 1U : 0U;
    return std::span(layer.shapes).subspan(before);
}

/// Flat features take their height from a field such as `ELEV`, as contours usually do.
[[nodiscard]] inline drawn_layer read_gis_layer(OGRLayerH source) {
    drawn_layer layer{gdal_text(OGR_L_GetName(source)), wkt_of(OGR_L_GetSpatialRef(source))};
    const int name_field = field_for(source, 'p');
    const int height_field = field_for(source, 'z');
    OGR_L_ResetReading(source);
    while (const gdal_feature feature{OGR_L_GetNextFeature(source)}) {
        for (drawn_shape& shape : add_feature(feature.get(), layer)) {
            shape.name =
                shape.kind == drawn_shape::point ? field_text(feature.get(), name_field) : "";
            const std::string height = field_text(feature.get(), height_field);
            if (height.empty() || !lies_at_zero(shape)) {
                continue;
            }
            OGRFieldDefnH field = OGR_F_GetFieldDefnRef(feature.get(), height_field);
            layer.height_field = gdal_text(OGR_Fld_GetNameRef(field));
            const auto z =
                OGR_Fld_GetType(field) == OFTReal
                    ? OGR_F_GetFieldAsDouble(feature.get(), height_field)
                    : to_number(trimmed(height), height.find(',') < height.size() ? ',' : '.');
            if (!z) {
                continue;
            }
            for (std::vector<point3>& ring : shape.rings) {
                std::ranges::for_each(ring, [&](point3& p) { p.z = *z; });
            }
            shape.has_heights = true;
        }
    }
    return layer;
}

/// GDAL gives a drawing as one layer, with each entity's CAD layer in a field. A line at height
/// 0 is taken as drawn in plan. GIS programs write polygons as hatches, so those are the outlines
/// of a layer that has no other shape.
[[nodiscard]] inline std::vector<drawn_layer> read_cad_layers(OGRLayerH entities) {
    std::vector<drawn_layer> layers;
    std::map<std::string, drawn_layer> hatches;
    while (const gdal_feature feature{OGR_L_GetNextFeature(entities)}) {
        const auto field = [&](const char* name) {
            return field_text(feature.get(), OGR_F_GetFieldIndex(feature.get(), name));
        };
        if (field("PaperSpace") == "1") {
            continue;
        }
        auto layer = std::ranges::find(layers, field("Layer"), &drawn_layer::name);
        if (layer == layers.end()) {
            layer = layers.insert(layers.end(), {field("Layer")});
        }
        const std::string classes = field("SubClasses");
        const std::array annotations{"Text", "Attribute", "Dimension", "Leader", "Trace", "Hatch"};
        if (!field("Text").empty() || std::ranges::any_of(annotations, [&](const char* kind) {
                return classes.find(kind) != std::string::npos;
            })) {
            ++layer->without_shape;
            if (classes.find("Hatch") != std::string::npos) {
                add_feature(feature.get(), hatches[layer->name]);
            }
            continue;
        }
        layer->blocks += field("BlockName").empty() ? 0U : 1U;
        for (drawn_shape& shape : add_feature(feature.get(), *layer)) {
            shape.has_heights = shape.kind != drawn_shape::line || !lies_at_zero(shape);
        }
    }
    for (drawn_layer& layer : layers) {
        if (layer.shapes.empty()) {
            layer.shapes = std::move(hatches[layer.name].shapes);
            layer.without_shape -= (std::min)(layer.without_shape, layer.shapes.size());
            std::ranges::for_each(layer.shapes, [](drawn_shape& s) { s.has_heights = false; });
        }
    }
    return layers;
}

}  // namespace earthwork::detail
