#pragma once

#include <earthwork/io/detail/dxf/arcs.hpp>
#include <earthwork/io/detail/dxf/attributes.hpp>
#include <earthwork/io/detail/dxf/drawing.hpp>
#include <earthwork/io/detail/dxf/hatches.hpp>
#include <earthwork/io/detail/dxf/meshes.hpp>
#include <earthwork/io/detail/dxf/splines.hpp>
#include <earthwork/io/detail/shapes/take_outlines.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail::dxf {

/// What the account calls an entity that is only drafting, or nothing for any other.
[[nodiscard]] inline std::string_view drafting_thing(std::string_view type) {
    static constexpr std::array<std::pair<std::string_view, std::string_view>, 8> kinds{{
        {"TEXT MTEXT RTEXT ATTDEF ATTRIB ARCALIGNEDTEXT ACAD_TABLE SHAPE", "text"},
        {"DIMENSION ARC_DIMENSION LARGE_RADIAL_DIMENSION TOLERANCE", "dimension"},
        {"LEADER MLEADER MULTILEADER", "leader"},
        {"SOLID TRACE", "solid fill"},
        {"WIPEOUT", "wipeout"},
        {"IMAGE OLEFRAME OLE2FRAME PDFUNDERLAY DWFUNDERLAY DGNUNDERLAY", "picture"},
        {"XLINE RAY MLINE HELIX", "construction line"},
        {"VIEWPORT LIGHT SUN CAMERA SECTIONOBJECT POSITIONMARKER", "view"},
    }};
    for (const auto& [types, thing] : kinds) {
        if (is_one_of(type, types)) {
            return thing;
        }
    }
    return {};
}

/// Reads the entities of the model space or of a block into a drawing, in world coordinates.
class entity_reader {
public:
    entity_reader(record_cursor& cursor, drawing& into, reading& file)
        : cursor_(cursor), into_(into), file_(file) {}

    void read() {
        while (cursor_.next_type() != "ENDSEC" && cursor_.next_type() != "ENDBLK") {
            const fields entity = cursor_.take(store_);
            if (entity.type() == "SEQEND") {
                continue;
            }
            line_ = entity.line();
            layer_ = into_.layer_named(entity.words(8));
            if (const std::string_view why = why_unseen(entity); !why.empty()) {
                pass("entity", why);
                while (is_one_of(cursor_.next_type(), "VERTEX ATTRIB")) {
                    cursor_.take(store_);
                }
            } else if (!read_surface(entity) && !read_line(entity)) {
                read_other(entity);
            }
        }
    }

private:
    static constexpr std::string_view is_drafting = "drafting is neither ground nor outline";

    [[nodiscard]] static std::string_view why_unseen(const fields& entity) {
        if (entity.whole(67) == 1) {
            return "in paper space";
        }
        if (entity.whole(60) == 1) {
            return "marked invisible";
        }
        const std::string_view layer = entity.words(8);
        return entity.type() == "POINT" && layer.size() == 9 && name_key(layer) == "DEFPOINTS"
                   ? "only an anchor for dimensions"
                   : "";
    }

    void pass(std::string_view thing, std::string_view why) {
        into_.layers[layer_].passed.add(thing, false, why, line_);
    }

    drawn_shape& add(std::string_view thing, shape_kind kind, std::span<const point3> corners,
                     shape_origin origin = shape_origin::linework) {
        return into_.add(layer_, {thing, kind, shape_heights::drawn, origin, line_}, corners,
                         file_);
    }

    void add_line(std::string_view thing, std::vector<point3> corners, const frame& own = {}) {
        own.place(corners);
        if (corners.empty()) {
            pass(thing, "empty or damaged");
        } else {
            add(thing, corners.size() > 1 ? shape_kind::line : shape_kind::point, corners);
        }
    }

    /// A triangle is written as four corners, of which two are the same.
    void add_face(std::string_view thing, std::vector<point3>& corners) {
        corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
        if (corners.size() > 1 && corners.front() == corners.back()) {
            corners.pop_back();
        }
        if (corners.size() < 3) {
            pass(thing, "fewer than three corners");
        } else {
            add(thing, shape_kind::face, corners, shape_origin::surface);
        }
    }

    bool read_surface(const fields& entity) {
        const auto take = [&](std::vector<point3>& corners) { add_face("mesh face", corners); };
        if (entity.type() == "3DFACE") {
            const point3 third = entity.point(12);
            corners_ = {entity.point(10), entity.point(11), third,
                        entity.find(13) != nullptr ? entity.point(13) : third};
            add_face("3D face", corners_);
        } else if (entity.type() == "MESH") {
            const std::size_t before = into_.layers[layer_].shapes.size();
            read_mesh(entity, take);
            if (into_.layers[layer_].shapes.size() == before) {
                pass("mesh", "empty or damaged");
            } else if (entity.from(71).whole(91) > 0) {
                file_.smooth_meshes.add(line_);
            }
        } else if (entity.type() == "POLYLINE") {
            std::vector<vertex_record> vertices;
            while (cursor_.next_type() == "VERTEX") {
                vertices.emplace_back(cursor_.take(parts_));
            }
            if (entity.flag(64)) {
                read_polyface(entity, vertices, take);
            } else if (entity.flag(16)) {
                read_polygon_mesh(entity, vertices, take);
            } else {
                read_polyline(entity, vertices);
            }
        } else {
            return false;
        }
        return true;
    }

    /// A 2D polyline has its elevation in its header, though some programs put it in each vertex.
    void read_polyline(const fields& header, std::vector<vertex_record>& vertices) {
        keep_fitted(vertices);
        const bool in_space = header.flag(8);
        const bool by_header =
            !in_space && std::ranges::all_of(vertices, [](auto& v) { return v.place.z == 0; });
        const double elevation = header.number(30) != 0 ? header.number(30) : header.number(38);
        std::vector<vertex> corners;
        corners.reserve(vertices.size());
        for (const vertex_record& v : vertices) {
            corners.push_back({{v.place.x, v.place.y, by_header ? elevation : v.place.z},
                               in_space ? 0 : v.bulge});
        }
        add_line("polyline", polyline_through(corners, header.flag(1)),
                 in_space ? frame{} : object_frame(header));
    }

    bool read_line(const fields& entity) {
        const std::string_view type = entity.type();
        if (type == "POINT") {
            add("point", shape_kind::point, std::array{entity.point(10)});
        } else if (type == "LINE" || type == "3DLINE") {
            add("line", shape_kind::line, std::array{entity.point(10), entity.point(11)});
        } else if (type == "LWPOLYLINE") {
            add_line("polyline",
                     polyline_through(vertices_of(entity, entity.number(38)), entity.flag(1)),
                     object_frame(entity));
        } else if (type == "CIRCLE") {
            add_arc("circle", entity, 0, full_turn);
        } else if (type == "ARC") {
            read_arc(entity);
        } else if (type == "ELLIPSE") {
            const point3 major = entity.point(11);
            const point3 minor =
                entity.number(40, 1) * vector_product(object_frame(entity).z, major);
            const double start = entity.number(41);
            add_line("ellipse", elliptic_arc(entity.point(10), major, minor, start,
                                             sweep_between(start, entity.number(42, full_turn))));
        } else if (type == "SPLINE") {
            std::vector<point3> line = spline_of(entity, 71, 41, entity.flag(1));
            if (line.empty()) {
                file_.cannot_read("damaged spline", "draw it again", line_);
            }
            add_line("spline", std::move(line));
        } else {
            return false;
        }
        return true;
    }

    void add_arc(std::string_view thing, const fields& arc, double start, double sweep) {
        const point3 centre = arc.point(10);
        const double radius = arc.number(40);
        // A plan has thousands of small circles at 0, which are not worth 1,440 corners each. Those
        // of a block may yet be raised and scaled.
        constexpr double sagitta_in_plan = 1e-4;
        const bool coarse =
            centre.z == 0 && !into_.is_block && file_.request.kind != wanted::boundary;
        add_line(thing,
                 elliptic_arc(centre, {radius, 0, 0}, {0, radius, 0}, start, sweep,
                              step_for(coarse ? sagitta_in_plan : 0, 2 * std::abs(radius))),
                 object_frame(arc));
    }

    /// An arc that ends where it starts has no length, unless its angles say a whole turn.
    void read_arc(const fields& arc) {
        const double start = arc.number(50) * degree;
        const double end = arc.number(51, 360) * degree;
        const double sweep = sweep_between(start, end);
        if (sweep == full_turn && std::abs(end - start) < full_turn / 2) {
            pass("arc", "no length");
        } else {
            add_arc("arc", arc, start, sweep);
        }
    }

    void read_hatch(const fields& hatch) {
        const bool shading = hatch.type() == "HATCH";
        const std::string_view thing = shading ? "hatch" : "polygon";
        if (shading && file_.request.kind != wanted::boundary) {
            pass(thing, is_drafting);
            return;
        }
        const fields head = hatch.until(92);
        frame own = object_frame(head);
        point3 shift = shading ? point3{} : hatch.from(76).point(11, {});
        shift.z = head.number(30);
        own.origin = own.turned(shift);
        const auto add_ring = [&](const polyline& ring, shape_kind kind) {
            corners_.clear();
            for (const point2 p : ring) {
                corners_.push_back(own.placed({p.x, p.y, 0}));
            }
            add(thing, kind, corners_, shading ? shape_origin::hatch : shape_origin::linework);
        };
        const std::vector<polygon> parts =
            hatch_polygons(hatch, widest_gap_for(file_.request.options));
        for (const polygon& part : parts) {
            add_ring(part.outline, shape_kind::outline);
            for (const polyline& hole : part.holes) {
                add_ring(hole, shape_kind::hole);
            }
        }
        if (parts.empty()) {
            pass(thing, "edges that do not close");
        }
    }

    void read_insert(const fields& insert) {
        const frame own = object_frame(insert);
        const double angle = insert.number(50) * degree;
        const point3 east = own.turned({std::cos(angle), std::sin(angle), 0});
        const point3 north = own.turned({-std::sin(angle), std::cos(angle), 0});
        drawn_layer& layer = into_.layers[layer_];
        block_reference reference{
            .block = insert.words(2),
            .layer = layer_,
            .shape = layer.shapes.size(),
            .place = {insert.number(41, 1) * east, insert.number(42, 1) * north,
                      insert.number(43, 1) * own.z, own.placed(insert.point(10))},
            .columns = static_cast<std::size_t>((std::max)(insert.whole(70), 1)),
            .rows = static_cast<std::size_t>((std::max)(insert.whole(71), 1)),
            .column_step = insert.number(44) * east,
            .row_step = insert.number(45) * north};
        point_attributes attributes;
        while (cursor_.next_type() == "ATTRIB") {
            attributes.take(cursor_.take(parts_), file_);
        }
        drawn_shape& mark = add("block", shape_kind::point, std::array{reference.place.origin},
                                shape_origin::block);
        layer.give_name(mark, attributes.name);
        if (attributes.height) {
            layer.state_height(mark, *attributes.height, attributes.height_tag);
            // HEIGHT may be a tree's, but ELEV is the ground's.
            if (attributes.rank > 2 && !heights_agree(layer.corners.back().z, *attributes.height)) {
                file_.disputed_heights.add(line_);
            }
        }
        reference.lacks_height = attributes.rank > 0 && !attributes.height;
        into_.references.push_back(reference);
    }

    void read_other(const fields& entity) {
        const std::string_view type = entity.type();
        if (type == "INSERT") {
            read_insert(entity);
        } else if (type == "HATCH" || type == "MPOLYGON") {
            read_hatch(entity);
        } else if (const std::string_view thing = drafting_thing(type); !thing.empty()) {
            pass(thing, is_drafting);
        } else {
            pass_unread(entity);
        }
    }

    /// A proxy holds another program's object, which it names by the number of its class.
    void pass_unread(const fields& entity) {
        std::string_view type = entity.type();
        const bool proxy = is_one_of(type, "ACAD_PROXY_ENTITY ACAD_ZOMBIE_ENTITY");
        if (const auto number = static_cast<std::size_t>(proxy ? entity.whole(91) : 0) - 500;
            number < file_.classes.size()) {
            type = file_.classes[number];
        }
        const auto holds = [&](std::string_view part) { return type.find(part) < type.size(); };
        if (type.starts_with("AEC") && (holds("LABEL") || holds("TABLE"))) {
            pass("Civil 3D label", is_drafting);
            return;
        }
        const std::string name = in_quotes(file_.names.decode(type));
        if (proxy || type.starts_with("AEC")) {
            pass("custom object", "readable only by the program that made it");
            file_.cannot_read(
                text(type.starts_with("AECC") ? "Civil 3D object " : "custom object ", name),
                "export the surface as LandXML, or explode it to 3D faces", line_);
        } else if (is_one_of(type, "3DSOLID BODY REGION") || type.ends_with("SURFACE")) {
            pass("solid model", "stored in a closed format");
            file_.cannot_read(text("solid model ", name),
                              "convert it to a mesh with MESHSMOOTH, or explode it", line_);
        } else {
            pass("entity", "of unknown type");
            file_.cannot_read(text("unknown object ", name), "explode it if it is wanted", line_);
        }
    }

    record_cursor& cursor_;
    drawing& into_;
    reading& file_;
    std::vector<group> store_;
    std::vector<group> parts_;  ///< For the vertices or attributes of the entity in `store_`.
    std::vector<point3> corners_;
    std::size_t layer_ = 0;  ///< Of that entity.
    std::uint32_t line_ = 0;
};

}  // namespace earthwork::detail::dxf
