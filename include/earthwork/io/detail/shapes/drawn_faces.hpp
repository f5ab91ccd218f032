#pragma once

#include <earthwork/io/detail/shapes/drawn_layer.hpp>

#include <algorithm>
#include <span>

// Whether the faces among the shapes of some layers are the surface.

namespace earthwork::detail {

/// Shapes of one sort, with heights.
struct shape_spread {
    std::size_t shapes = 0;
    std::size_t corners = 0;
    box bounds{};
    bool at_zero = true;

    void add(std::span<const point3> shape) {
        ++shapes;
        corners += shape.size();
        at_zero = at_zero && lies_at(shape, 0);
        for (const point3& p : shape) {
            bounds.extend(to_point2(p));
        }
    }

    /// Whether these faces are many, and span the rest.
    [[nodiscard]] bool outweighs(const shape_spread& rest) const {
        return shapes > 3 && bounds.contains(rest.bounds);
    }
};

/// A GIS has no faces, only polygons. Those of three or four corners are faces if there are no
/// others, and they stand alone, outweigh the points and lines, or join edge to edge.
[[nodiscard]] inline bool polygons_are_faces(std::span<const drawn_layer> layers) {
    shape_spread polygons;
    shape_spread rest;
    std::span<const point3> first;
    bool joined = false;
    for (const drawn_layer& layer : layers) {
        for (const drawn_shape& shape : layer.shapes) {
            const std::span<const point3> ring = layer.corners_of(shape);
            if (!shape.has_heights() || shape.kind == shape_kind::face) {
                continue;
            }
            if (shape.kind <= shape_kind::line) {
                rest.add(ring);
                continue;
            }
            if (shape.kind == shape_kind::hole || ring.front() != ring.back() || ring.size() < 4 ||
                ring.size() > 5) {
                return false;
            }
            polygons.add(ring);
            const auto shared = [&](const point3& p) { return std::ranges::count(first, p) > 0; };
            joined = joined || std::ranges::count_if(ring.subspan(1), shared) > 1;
            first = first.empty() ? ring : first;
        }
    }
    return polygons.shapes > 0 && (rest.shapes == 0 || joined || polygons.outweighs(rest));
}

inline void polygons_to_faces(std::span<drawn_layer> layers) {
    if (!polygons_are_faces(layers)) {
        return;
    }
    for (drawn_layer& layer : layers) {
        for (drawn_shape& shape : layer.shapes) {
            if (shape.kind == shape_kind::outline && shape.has_heights()) {
                const std::span<const point3> ring = layer.corners_of(shape);
                shape.kind = shape_kind::face;
                shape.count = ring.size() == 5 && ring[2] != ring[3] ? 4 : 3;
            }
        }
    }
}

enum class face_role : std::uint8_t { absent, surface, lines, drafting };

/// Faces are the surface whatever lies beside them, but for two cases: the caller has named a layer
/// of other ground to go with them, or they are a small symbol at 0 beside ground that is not.
[[nodiscard]] inline face_role role_of_faces(std::span<const drawn_layer> layers) {
    const auto is_face = [](const drawn_shape& s) { return s.kind == shape_kind::face; };
    shape_spread faces;
    shape_spread rest;
    shape_spread asked_for;
    for (const drawn_layer& layer : layers) {
        const bool asked = layer.named && std::ranges::none_of(layer.shapes, is_face);
        for (const drawn_shape& shape : layer.shapes) {
            if (shape.has_heights()) {
                (is_face(shape) ? faces : rest).add(layer.corners_of(shape));
            }
            if (shape.has_heights() && asked) {
                asked_for.add(layer.corners_of(shape));
            }
        }
    }
    if (faces.shapes == 0) {
        return face_role::absent;
    }
    constexpr double symbol_share = 0.02;  // Of the area that the ground spans.
    const auto area = [](const box& b) { return b.size().x * b.size().y; };
    if (faces.at_zero && !rest.at_zero && rest.corners >= 3 &&
        area(faces.bounds) < symbol_share * area(rest.bounds)) {
        return face_role::drafting;
    }
    return asked_for.corners >= 3 && !faces.outweighs(asked_for) ? face_role::lines
                                                                 : face_role::surface;
}

}  // namespace earthwork::detail
