#pragma once

#include <earthwork/io/detail/gdal/gdal_shapes.hpp>
#include <earthwork/io/detail/reading/nest_rings.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] inline bool serves(const drawn_shape& shape, wanted kind) {
    if (kind == wanted::boundary) {
        return shape.closed();
    }
    return shape.has_heights && (kind != wanted::breaklines || shape.kind != drawn_shape::point);
}

/// The layers named, as `A`, `A,B` or `*`; with no name, the only one that serves. They come as
/// one.
[[nodiscard]] inline drawn_layer choose_layers(std::vector<drawn_layer> layers,
                                               const file_request& request, file_content& content) {
    const auto useless = [&](const drawn_layer& layer) {
        return std::ranges::none_of(layer.shapes,
                                    [&](const drawn_shape& s) { return serves(s, request.kind); });
    };
    const std::size_t others = std::erase_if(layers, useless);
    for (const drawn_layer& layer : layers) {
        content.summary.names.push_back(layer.name);
    }
    const std::string_view thing =
        request.kind == wanted::boundary ? "closed-outline layer" : "3D layer";
    if (layers.empty()) {
        throw other_kind_of_file(
            content.summary.file, 0,
            request.kind == wanted::boundary
                ? "it holds no polygon or closed line"
                : "nothing in it has heights, as Z or in a field such as ELEV");
    }
    const bool single =
        request.name.empty() || std::ranges::count(content.summary.names, request.name) > 0;
    std::vector<bool> chosen(layers.size(), request.name == "*");
    if (single) {
        chosen[pick_by_name(content, request.name, thing)] = true;
    }
    for (std::string_view rest = request.name; !single && !rest.empty() && rest != "*";) {
        chosen[pick_by_name(content, trimmed(take_word(rest, ",")), thing)] = true;
    }
    if (std::count(chosen.begin(), chosen.end(), true) > 1) {
        content.summary.name = request.name;
    }
    if (others > 0 && request.name.empty()) {
        content.note(text("layer ", in_quotes(content.summary.name), " is the only ", thing));
    }
    drawn_layer all;
    for (std::size_t i = 0; i < layers.size(); ++i) {
        if (!chosen[i]) {
            continue;
        }
        if (!all.shapes.empty() && all.crs != layers[i].crs) {
            content.fail(0, text("layer ", in_quotes(layers[i].name), " is in another CRS"));
        }
        all.crs = layers[i].crs;
        std::ranges::move(layers[i].shapes, std::back_inserter(all.shapes));
        all.without_shape += layers[i].without_shape;
        all.blocks += layers[i].blocks;
        all.height_field = all.height_field.empty() ? layers[i].height_field : all.height_field;
    }
    return all;
}

inline void take_outlines(const std::vector<drawn_shape>& shapes, file_content& content) {
    std::vector<polyline> loose;
    for (const drawn_shape& shape : shapes) {
        if (shape.kind == drawn_shape::line) {
            loose.push_back(copy_points<point2>(shape.rings[0]));
            continue;
        }
        polygon& part = content.polygons.emplace_back(polygon{copy_points<point2>(shape.rings[0])});
        for (const std::vector<point3>& hole : std::span(shape.rings).subspan(1)) {
            part.holes.push_back(copy_points<point2>(hole));
        }
    }
    std::ranges::move(nest_rings(loose), std::back_inserter(content.polygons));
}

/// A polygon of three or four corners, whose ring closes on the first.
[[nodiscard]] inline bool is_drawn_face(const drawn_shape& shape) {
    const std::vector<point3>& ring = shape.rings[0];
    return shape.kind == drawn_shape::area && shape.rings.size() == 1 &&
           ring.front() == ring.back() && (ring.size() == 4 || ring.size() == 5);
}

/// Faces are the surface if they stand alone, or are many and span whatever is drawn with them.
[[nodiscard]] inline bool faces_are_the_surface(const std::vector<drawn_shape>& shapes) {
    box of_faces;
    box of_rest;
    std::size_t faces = 0;
    for (const drawn_shape& shape : shapes) {
        const bool is_face = is_drawn_face(shape);
        if (!is_face && shape.kind == drawn_shape::area) {
            return false;
        }
        faces += is_face ? 1U : 0U;
        for (const point3& p : shape.rings[0]) {
            (is_face ? of_faces : of_rest).extend(to_point2(p));
        }
    }
    return of_rest.empty() || (faces > 3 && of_faces.contains(of_rest));
}

inline void take_ground(std::vector<drawn_shape>& shapes, wanted kind, file_content& content) {
    const bool by_faces = kind == wanted::surface && faces_are_the_surface(shapes);
    if (const std::size_t rest =
            std::erase_if(shapes, [&](const auto& s) { return by_faces && !is_drawn_face(s); });
        rest > 0) {
        content.warn(0,
                     text("its 3D faces are the surface; skipped ", counted(rest, "other shape")));
    }
    if (!by_faces && shapes.size() == 1 && shapes[0].closed()) {
        take_outlines(shapes,
                      content);  // A lone outline, such as a pad's, also limits the surface.
    }
    for (const drawn_shape& shape : shapes) {
        for (const std::vector<point3>& ring : shape.rings) {
            std::vector<std::uint32_t> corners;
            for (const point3& p : std::span(ring).first(ring.size() - (by_faces ? 1 : 0))) {
                if (!is_finite(p)) {
                    content.fail(0, text("a shape at ", to_point2(p), " has the height ", p.z));
                }
                corners.push_back(content.add_point(p));
                content.names.push_back(shape.name);
            }
            if (by_faces) {
                if (corners.size() == 4 && ring[2] == ring[3]) {
                    corners.pop_back();
                }
                content.add_face(corners);
            } else if (corners.size() > 1) {
                content.breaklines.push_back(std::move(corners));
            }
        }
    }
}

inline void take_layers(std::vector<drawn_layer> layers, const file_request& request,
                        file_content& content) {
    drawn_layer layer = choose_layers(std::move(layers), request, content);
    if (content.summary.coordinates.crs.empty()) {
        content.summary.coordinates.crs = layer.crs;
    }
    const bool outlines = request.kind == wanted::boundary;
    const std::size_t unfit =
        std::erase_if(layer.shapes, [&](const drawn_shape& s) { return !serves(s, request.kind); });
    content.summary.skipped_rows = unfit + layer.without_shape;
    if (unfit > 0) {
        content.warn(0, text("skipped ", counted(unfit, "shape"),
                             outlines ? " not closed" : " of no use as ground or without heights"));
    }
    if (layer.without_shape > 0) {
        content.note(text("skipped ", counted(layer.without_shape, "annotation or empty feature")));
    }
    if (outlines) {
        take_outlines(layer.shapes, content);
        return;
    }
    if (layer.blocks > 0 && layer.shapes.size() < 3) {
        content.fail(0, "its ground is inside a block; explode that first");
    }
    if (layer.blocks > 0) {
        content.warn(0, text("took only the insertion point of ", counted(layer.blocks, "block")));
    }
    if (!layer.height_field.empty()) {
        content.note(text("heights are taken from the field ", in_quotes(layer.height_field)));
    }
    take_ground(layer.shapes, request.kind, content);
}

}  // namespace earthwork::detail
