#pragma once

#include <earthwork/io/detail/checks/drop_points.hpp>
#include <earthwork/io/detail/mesh/mesh_axes.hpp>
#include <earthwork/io/detail/mesh/mesh_top.hpp>
#include <earthwork/io/detail/mesh/obj_parser.hpp>
#include <earthwork/io/detail/mesh/ply_parser.hpp>
#include <earthwork/io/detail/mesh/stl_parser.hpp>
#include <earthwork/io/detail/reading/split_polygon.hpp>
#include <earthwork/io/detail/text/encoding.hpp>

#include <algorithm>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// @param format As `mesh_format_of` gives it.
[[nodiscard]] inline mesh_content parse_mesh(std::string_view format, std::string bytes,
                                             file_content& content) {
    if (format == "PLY" && bytes.starts_with("ply") && bytes.find("format binary_") < 4096) {
        return ply_parser(bytes, content).parse();
    }
    if (format == "STL" && (is_binary_stl(bytes, bytes.size()) ||
                            !is_text_stl(decode_text(bytes.substr(0, 4096)).utf8))) {
        return parse_binary_stl(bytes, content);
    }
    const std::string all = decode_text(std::move(bytes)).utf8;
    if (format == "PLY") {
        return ply_parser(all, content).parse();
    }
    return format == "STL" ? text_stl_parser(all, content).parse()
                           : obj_parser(all, content).parse();
}

/// Keeps the polygons of the object named. With no name, all the objects make one surface.
inline void choose_object(mesh_content& mesh, const std::string& name, file_content& content) {
    mesh.objects.emplace_back("", mesh.ends.size());
    std::vector<std::string>& names = content.summary.names;
    for (std::size_t i = 0; i + 1 < mesh.objects.size(); ++i) {
        const auto& [own, first] = mesh.objects[i];
        constexpr std::size_t most_names = 1000;  // Some programs make an object of each face.
        if (!own.empty() && first < mesh.objects[i + 1].second &&
            (names.size() < most_names || own == name) && std::ranges::count(names, own) == 0) {
            names.push_back(own);
        }
    }
    if (name.empty() || name == "*") {
        return;
    }
    const std::string chosen = names[pick_by_name(content, name, "named object")];
    mesh_content kept;
    for (std::size_t i = 0; i + 1 < mesh.objects.size(); ++i) {
        const auto& [own, first] = mesh.objects[i];
        for (std::size_t f = first; own == chosen && f < mesh.objects[i + 1].second; ++f) {
            for (std::size_t k = f == 0 ? 0 : mesh.ends[f - 1]; k < mesh.ends[f]; ++k) {
                kept.corners.push_back(mesh.corners[k]);
            }
            kept.ends.push_back(kept.corners.size());
        }
    }
    content.left_out("face of another object", "not picked", mesh.ends.size() - kept.ends.size());
    mesh.corners = std::move(kept.corners);
    mesh.ends = std::move(kept.ends);
}

/// A scanner writes NaN for a ray that met nothing. A face cannot do without its corner.
inline void check_vertices(const mesh_content& mesh, file_content& content) {
    std::vector<bool> lost(content.points.size());
    for (std::size_t i = 0; i < lost.size(); ++i) {
        const point3 p = content.points[i];
        lost[i] = mesh.ends.empty() && !is_finite(p);
        for (const double value : {p.x, p.y, p.z}) {
            if (!lost[i] && !(std::abs(value) <= largest_coordinate)) {
                content.fail(0, text("vertex ", i + 1, " has the coordinate ", value,
                                     ", which is not within the limit of ", largest_coordinate));
            }
        }
    }
    if (const auto count = std::count(lost.begin(), lost.end(), true); count > 0) {
        content.left_out("vertex", "a coordinate is not a number", static_cast<std::size_t>(count));
        drop_points(content, lost);
    }
}

/// Faces come to share the first of equal vertices. Returns how many differ.
inline std::size_t weld_vertices(file_content& content) {
    const std::vector first = first_equal_vertices(content.points);
    for (face& f : content.faces) {
        f = {first[f[0]], first[f[1]], first[f[2]]};
    }
    std::size_t distinct = 0;
    for (std::size_t i = 0; i < first.size(); ++i) {
        distinct += first[i] == i ? 1U : 0U;
    }
    return distinct;
}

/// Keeps only the vertices that a face uses, in their order. Returns how many of the first
/// `given` are among them.
inline std::size_t close_up_vertices(file_content& content, std::size_t given) {
    std::vector<std::uint32_t> moved_to(content.points.size(), no_face);
    for (const face& f : content.faces) {
        for (const std::uint32_t i : f) {
            moved_to[i] = i;
        }
    }
    std::uint32_t kept = 0;
    std::size_t kept_of_given = 0;
    for (std::size_t i = 0; i < moved_to.size(); ++i) {
        if (moved_to[i] != no_face) {
            content.points[kept] = content.points[i];
            moved_to[i] = kept++;
            kept_of_given += i < given ? 1U : 0U;
        }
    }
    content.points.resize(kept);
    for (face& f : content.faces) {
        f = {moved_to[f[0]], moved_to[f[1]], moved_to[f[2]]};
    }
    return kept_of_given;
}

inline void take_mesh_faces(const mesh_content& mesh, file_content& content) {
    content.left_out("line", "the faces are the surface", content.breaklines.size());
    content.breaklines.clear();
    std::size_t start = 0;
    for (const std::size_t end : mesh.ends) {
        split_polygon(content.points, std::span(mesh.corners).subspan(start, end - start),
                      content.faces);
        start = end;
    }
    const std::size_t distinct = weld_vertices(content);
    const std::size_t given = content.points.size();
    mesh_top(content).take();
    if (content.points.size() > given) {
        weld_vertices(content);
    }
    content.left_out("vertex", "in no face of the ground",
                     distinct - close_up_vertices(content, given));
    content.used("triangle", "the surface", content.faces.size());
}

/// Reads an OBJ, PLY or STL file as ground: the top of its faces, or its points if it has none.
inline void read_mesh(std::string_view format, std::string bytes, const file_request& request,
                      file_content& content) {
    content.summary.format = format;
    mesh_content mesh = parse_mesh(format, std::move(bytes), content);
    const bool lines = request.kind == wanted::breaklines && mesh.ends.empty();
    if (request.kind != wanted::surface && request.kind != wanted::points && !lines) {
        throw wrong_kind_of_file(content.summary.file, 0,
                                 text("it is a mesh in ", format, ", which gives only a surface"));
    }
    choose_object(mesh, request.name, content);
    check_vertices(mesh, content);
    if (content.points.empty()) {
        content.fail(0, "it has no vertex");
    }
    report_lost_digits(mesh, set_upright(mesh, request.options, content), content);
    if (mesh.ends.empty()) {
        content.used("point", "ground points, since it has no faces", content.points.size());
        content.used("line", "breaklines", content.breaklines.size());
    } else {
        take_mesh_faces(mesh, content);
    }
}

}  // namespace earthwork::detail
