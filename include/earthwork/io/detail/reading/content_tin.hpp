#pragma once

#include <earthwork/io/detail/reading/drape_lines.hpp>
#include <earthwork/io/detail/reading/file_content.hpp>
#include <earthwork/terrain/make_tin.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include <algorithm>
#include <span>
#include <vector>

namespace earthwork::detail {

/// The triangulator knows points by position; a user knows them by name and line.
inline void take_warnings(file_content& content, const tin& mesh) {
    // That the points do not reach the boundary comes last, and alone has no place.
    const std::size_t count =
        mesh.warnings().size() -
        (content.voids_only && !mesh.warnings().empty() && !mesh.warnings().back().where.place ? 1
                                                                                               : 0);
    constexpr std::size_t most = 10;
    std::span<const point_clash> clashes = tin_access::clashes(mesh);
    for (std::size_t k = 0; k < (std::min)(count, most); ++k) {
        const warning& doubt = mesh.warnings()[k];
        const std::vector<std::size_t>& pair = doubt.where.elements;
        if (!clashes.empty() && clashes[0].warning == k) {
            content.warn(content.line_of(pair[1]),
                         clash_message(content.label_of(pair[0]), content.label_of(pair[1]),
                                       *doubt.where.place, clashes[0].used, clashes[0].unused),
                         doubt.where);
            clashes = clashes.subspan(1);
        } else {
            content.warn(0, hinted_text(doubt), doubt.where);
        }
    }
    if (count > most) {
        content.warn(0, text("heights disagree at ", count - most, " more places"));
    }
}

/// @param whole Whether to leave aside the file's limits and the longest edge.
[[nodiscard]] inline triangulation_options lines_and_limits(const file_content& content,
                                                            const read_options& options,
                                                            bool whole) {
    triangulation_options how{.run = options.run, .open_gaps = true};
    for (const std::vector<std::uint32_t>& line : content.breaklines) {
        breakline& corners = how.breaklines.emplace_back(line.size());
        std::ranges::transform(line, corners.begin(), [&](auto i) { return content.points[i]; });
    }
    if (!whole && !content.polygons.empty()) {
        how.boundary = region(content.polygons);
    }
    how.longest_edge = whole ? std::nullopt : options.longest_edge;
    return how;
}

[[nodiscard]] inline tin triangulate_lines(const file_content& content, const read_options& options,
                                           bool whole) {
    return triangulate(content.points, lines_and_limits(content, options, whole));
}

inline void note_longest_edge(file_content& content, const read_options& options) {
    if (options.longest_edge) {
        content.note(text("the ground under triangles with a side of over ", *options.longest_edge,
                          " is left missing"));
    }
}

inline void warn_of_idle_longest_edge(file_content& content, const read_options& options) {
    if (options.longest_edge) {
        content.warn(0, hinted("it has ", content.raster ? "pixels" : "triangles", " of its own, ",
                               "which ", hint("longest_edge"), " leaves as they are"));
    }
}

/// The file's own faces, or else the triangulation of its points and lines.
[[nodiscard]] inline tin triangulate_content(file_content& content, const read_options& options) {
    content.summary.breaklines += content.breaklines.size();
    if (!content.faces.empty()) {
        warn_of_idle_longest_edge(content, options);
        content.left_out("line without heights", "the faces are the surface",
                         content.flat_lines.size());
        return make_tin(content.points, content.faces);
    }
    note_longest_edge(content, options);
    if (!content.flat_lines.empty()) {
        content.summary.breaklines += content.flat_lines.size();
        tin ground = triangulate_lines(content, options, true);
        if (!line_draper(ground, content).drape() && content.polygons.empty() &&
            !options.longest_edge) {
            return ground;
        }
    }
    return triangulate_lines(content, options, false);
}

}  // namespace earthwork::detail
