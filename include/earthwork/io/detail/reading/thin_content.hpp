#pragma once

#include <earthwork/io/detail/checks/drop_points.hpp>
#include <earthwork/io/detail/checks/invented_ground.hpp>
#include <earthwork/io/detail/reading/content_tin.hpp>
#include <earthwork/terrain/thin.hpp>

#include <cstdint>
#include <random>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A file's own faces stay, since a crease between two of its points would not survive.
[[nodiscard]] inline bool is_to_be_thinned(file_content& content, const read_options& options) {
    if (options.tolerance && !content.faces.empty()) {
        content.warn(0, hinted("it has triangles of its own, which ", hint("tolerance"),
                               " leaves as they are"));
    }
    return options.tolerance && content.faces.empty();
}

inline void note_thinning(file_content& content, double tolerance, const tin& mesh) {
    content.note(hinted("its ", content.summary.points, " heights are thinned to ",
                        mesh.vertices().size(), ", in ", counted(mesh.faces().size(), "triangle"),
                        " that pass within ", quoted_length(tolerance), " of them"));
}

/// Thinning makes long triangles on even ground, so gaps are sought in a sample of the points.
inline void report_bridges_in_sample(file_content& content, const execution& run) {
    constexpr std::size_t about_most = 250'000;
    const std::size_t one_in = 1 + content.points.size() / about_most;
    file_content sample{.summary = std::move(content.summary)};
    // A fixed stride could fall in step with a scanner's lines.
    std::minstd_rand dice;
    for (std::size_t i = 0; i < content.points.size(); i += 1 + dice() % (2 * one_in - 1)) {
        sample.points.push_back(content.points[i]);
    }
    for (const std::vector<std::uint32_t>& line : content.breaklines) {
        std::vector<std::uint32_t>& corners = sample.breaklines.emplace_back();
        for (const std::uint32_t corner : line) {
            corners.push_back(sample.add_point(content.points[corner]));
        }
    }
    try {
        const tin mesh = triangulate_lines(sample, {.run = run}, true);
        invented_ground(mesh, sample).report();
    } catch (const invalid_input&) {
        // The points cover an area, but nearly all lie in one line. There is no usual triangle.
    }
    content.summary = std::move(sample.summary);
}

/// Leaves in `content` only the points that are kept, which are the first vertices of the result.
/// @param may_bridge Whether to look for ground that the triangles invent.
inline tin thin_content(file_content& content, const read_options& options, bool may_bridge) {
    content.summary.breaklines += content.breaklines.size() + content.flat_lines.size();
    note_longest_edge(content, options);
    if (!content.flat_lines.empty()) {
        const tin ground = triangulate_lines(content, options, true);
        static_cast<void>(line_draper(ground, content).drape());
    }
    const thinned_points made =
        thin_span(content.points, *options.tolerance, lines_and_limits(content, options, false));
    take_warnings(content, made.mesh);
    if (may_bridge) {
        report_bridges_in_sample(content, options.run);
    }
    std::vector<bool> dropped(content.points.size(), true);
    for (const std::uint32_t point : made.kept) {
        dropped[point] = false;
    }
    // A file of breaklines adds points that have no name or line.
    content.names.resize(content.names.empty() ? 0 : dropped.size());
    content.lines.resize(content.lines.empty() ? 0 : dropped.size());
    drop_points(content, dropped);
    note_thinning(content, *options.tolerance, made.mesh);
    return made.mesh;
}

[[nodiscard]] inline tin thin_raster(const grid_view& nodes, const read_options& options,
                                     file_content& content) {
    tin mesh = thin_grid(nodes, *options.tolerance, options.run);
    note_thinning(content, *options.tolerance, mesh);
    return mesh;
}

}  // namespace earthwork::detail
