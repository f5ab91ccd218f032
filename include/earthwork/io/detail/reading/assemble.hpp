#pragma once

#include <earthwork/io/detail/checks/blunders.hpp>
#include <earthwork/io/detail/checks/drop_points.hpp>
#include <earthwork/io/detail/checks/invented_ground.hpp>
#include <earthwork/io/detail/reading/breakline_files.hpp>
#include <earthwork/io/detail/reading/content_tin.hpp>
#include <earthwork/io/detail/reading/load_file.hpp>
#include <earthwork/io/detail/reading/placement.hpp>
#include <earthwork/io/detail/reading/thin_content.hpp>
#include <earthwork/io/detail/reading/unite_polygons.hpp>
#include <earthwork/io/raster_strips.hpp>

#include <filesystem>
#include <optional>
#include <utility>

namespace earthwork::detail {

/// Runs `make`, and puts the file's name on what it throws.
template <class Make>
[[nodiscard]] auto made_from(const file_content& content, const Make& make) {
    try {
        return make();
    } catch (const file_error&) {
        throw;
    } catch (const invalid_input& fault) {
        content.fail(0, hinted_text(fault));
    }
}

inline void record_heights(file_summary& summary, const height_span& heights) {
    summary.lowest = heights.empty() ? 0 : heights.lowest;
    summary.highest = heights.empty() ? 0 : heights.highest;
}

/// The kinds of blunder that have been reported, so that none is reported again as another.
struct blunders_named {
    bool zeros = false;
    bool far_points = false;
};

/// Drops what is not ground, converts the rest and names its blunders.
inline blunders_named prepare_points(file_content& content, const read_options& options,
                                     const optional_formats& formats) {
    leave_out_named(content, options.leave_out);
    skip_placeholders(content);
    const bool zeros = screen_heights(content, options.no_data);
    placement(content, options, formats).apply();
    const bool far_points = content.faces.empty() && report_far_points(content);
    if (zeros) {
        report_zero_heights(content);
    }
    height_span heights;
    for (const point3& p : content.points) {
        heights.add(p.z);
    }
    record_heights(content.summary, heights);
    content.summary.points = content.points.size();
    return {zeros, far_points};
}

[[nodiscard]] inline raster_strips strips_of(file_content content, const read_options& options,
                                             const optional_formats& formats) {
    if (!options.breaklines.empty()) {
        content.fail(0, hinted("it is a raster, which takes no ", hint("breaklines")));
    }
    warn_of_idle_longest_edge(content, options);
    const grid_layout& pixels = content.raster->layout;
    content.used("pixel", "nodes, or voids where they have no height",
                 pixels.columns * pixels.rows);
    placement(content, options, formats).apply();
    made_from(content, [&] { check(content.raster->layout); });
    return {std::move(content), options};
}

[[nodiscard]] inline surface_file assemble_surface(file_content content,
                                                   const read_options& options,
                                                   const optional_formats& formats) {
    if (content.raster) {
        surface_file whole = strips_of(std::move(content), options, formats).read_all();
        if (options.tolerance) {
            content = {.summary = std::move(whole.summary)};
            const tin mesh = made_from(
                content, [&] { return thin_raster(*whole.surface.as_grid(), options, content); });
            return {mesh, std::move(content.summary)};
        }
        return whole;
    }
    if (!options.breaklines.empty() && !content.faces.empty()) {
        content.fail(0, hinted("it has triangles of its own, so it takes no ", hint("breaklines")));
    }
    const bool drawn =
        !options.breaklines.empty() && !add_named_breaklines(content, options.breaklines);
    const blunders_named named = prepare_points(content, options, formats);
    if (drawn) {
        add_drawn_breaklines(content, options, formats);
    }
    const bool limited = options.longest_edge || (!content.polygons.empty() && !content.voids_only);
    const bool may_bridge = content.faces.empty() && !limited && !named.far_points;
    const bool thinned = is_to_be_thinned(content, options);
    const tin mesh = made_from(content, [&] {
        return thinned ? thin_content(content, options, may_bridge)
                       : triangulate_content(content, options);
    });
    if (!thinned) {
        take_warnings(content, mesh);
    }
    report_spikes(content, mesh, named.zeros);
    if (may_bridge && !thinned) {
        invented_ground(mesh, content).report();
    }
    height_span heights;
    for (const face& f : mesh.faces()) {
        for (const std::uint32_t corner : f) {
            heights.add(mesh.vertices()[corner].z);
        }
    }
    record_heights(content.summary, heights);
    return {mesh, std::move(content.summary)};
}

[[nodiscard]] inline point_file assemble_points(file_content content, const read_options& options,
                                                const optional_formats& formats) {
    if (content.raster) {
        content.fail(0, "it is a raster, not a set of points");
    }
    prepare_points(content, options, formats);
    if (is_to_be_thinned(content, options)) {
        made_from(content, [&] { thin_content(content, options, false); });
    }
    for (std::size_t i = 0; i < content.positions.size(); ++i) {
        content.names.push_back(content.name_of(i));
    }
    return {std::move(content.points), std::move(content.names), std::move(content.summary)};
}

/// Leaves a boundary's polygons in `content`, in the caller's coordinates.
inline void place_outlines(file_content& content, const read_options& options,
                           const optional_formats& formats) {
    if (content.raster) {
        content.fail(0, "it is a raster, but a boundary is a polygon or a list of its corners");
    }
    leave_out_named(content, options.leave_out);
    placement(content, options, formats).apply();
    if (content.polygons.empty()) {
        content.polygons.push_back({.outline = copy_points<point2>(content.points)});
    }
}

[[nodiscard]] inline boundary_file united_boundary(file_content content) {
    const region area = made_from(content, [&] { return united_region(content); });
    content.points.clear();
    content.polygons = area.polygons();
    for_each_place(content, [&](double, double) { ++content.summary.points; });
    return {area, std::move(content.summary)};
}

[[nodiscard]] inline boundary_file assemble_boundary(file_content content,
                                                     const read_options& options,
                                                     const optional_formats& formats) {
    place_outlines(content, options, formats);
    return united_boundary(std::move(content));
}

[[nodiscard]] inline profile_file assemble_profile(file_content content,
                                                   const read_options& options,
                                                   const optional_formats& formats) {
    if (content.stations.empty()) {
        throw wrong_kind_of_file(
            content.summary.file, 0,
            text("it is read as ", content.summary.format, ", and holds no profile"));
    }
    order_stations(content);
    void_screen screen(std::nullopt, options.no_data);
    for (profile_point& p : content.stations) {
        screen.pass(std::span(&p.height, 1));
    }
    if (const auto fault = screen.fault("station")) {
        const auto at = std::ranges::find(content.stations, fault->height, &profile_point::height);
        content.fail(content.line_of(static_cast<std::size_t>(at - content.stations.begin())),
                     fault->message);
    }
    placement(content, options, formats).apply();
    height_span heights;
    for (std::size_t i = 0; i < content.stations.size(); ++i) {
        const auto [station, height] = content.stations[i];
        heights.add(height);
        if (height == 0 && screen.stray_zeros() > 0 && content.summary.warnings.size() < 10) {
            content.warn(content.line_of(i),
                         text("station ", station, " has a height of 0, far from all others"));
        }
    }
    record_heights(content.summary, heights);
    content.summary.points = screen.count();
    return {std::move(content.stations), std::move(content.summary)};
}

}  // namespace earthwork::detail
