#pragma once

#include <earthwork/io/detail/checks/blunders.hpp>
#include <earthwork/io/detail/checks/drop_points.hpp>
#include <earthwork/io/detail/reading/load_file.hpp>
#include <earthwork/io/detail/reading/placement.hpp>
#include <earthwork/io/raster_strips.hpp>
#include <earthwork/terrain/make_tin.hpp>
#include <earthwork/terrain/triangulate.hpp>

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

/// Returns false, having done nothing, unless the file is a list of point names.
inline bool add_named_breaklines(file_content& survey, const std::filesystem::path& given) {
    const std::filesystem::path path = split_name(given).path;
    if (signature_of_file(path).reader != file_signature::table) {
        return false;
    }
    parse_named_breaklines(decode_text(file_bytes(path)).utf8, utf8_of(path), survey);
    if (survey.breaklines.empty()) {
        throw file_error(utf8_of(path), 0, "it lists no breakline");
    }
    survey.summary.inputs.push_back(path);
    return true;
}

inline void add_drawn_breaklines(file_content& survey, const read_options& options,
                                 const optional_formats& formats) {
    const read_options how{.unit = options.unit, .into = survey.summary.coordinates};
    file_content drawn = load_file(options.breaklines, wanted::breaklines, how, formats);
    if (drawn.breaklines.empty()) {
        drawn.fail(0, "it holds no breakline with heights");
    }
    placement(drawn, how, formats).apply();
    if (!extent_of(drawn).meets(extent_of(survey))) {
        drawn.fail(0, hinted("its lines near ", extent_of(drawn).centre(), " miss the points near ",
                             extent_of(survey).centre(), "; check ", hint("columns"), " and ",
                             hint("unit")));
    }
    for (std::vector<std::uint32_t>& line : drawn.breaklines) {
        for (std::uint32_t& corner : line) {
            corner = survey.add_point(drawn.points[corner]);
        }
        survey.breaklines.push_back(std::move(line));
    }
    const auto join = [](auto& all, const auto& more) {
        all.insert(all.end(), more.begin(), more.end());
    };
    join(survey.summary.inputs, drawn.summary.inputs);
    join(survey.summary.notes, drawn.summary.notes);
    join(survey.summary.note_hints, drawn.summary.note_hints);
    join(survey.summary.warnings, drawn.summary.warnings);
}

inline void record_heights(file_summary& summary, const height_span& heights) {
    summary.lowest = heights.empty() ? 0 : heights.lowest;
    summary.highest = heights.empty() ? 0 : heights.highest;
}

/// Drops what is not ground, converts the rest and names its blunders. Returns whether heights of 0
/// were among them.
inline bool prepare_points(file_content& content, const read_options& options,
                           const optional_formats& formats) {
    leave_out_named(content, options.leave_out);
    skip_placeholders(content);
    const bool zeros = screen_heights(content, options.no_data);
    placement(content, options, formats).apply();
    if (content.faces.empty()) {
        report_far_points(content);
    }
    if (zeros) {
        report_zero_heights(content);
    }
    height_span heights;
    for (const point3& p : content.points) {
        heights.add(p.z);
    }
    record_heights(content.summary, heights);
    content.summary.points = content.points.size();
    return zeros;
}

/// The triangulator knows points by position; a user knows them by name and line.
inline void take_warnings(file_content& content, const tin& mesh) {
    constexpr std::size_t most = 10;
    std::span<const point_clash> clashes = tin_access::clashes(mesh);
    for (std::size_t k = 0; k < (std::min)(mesh.warnings().size(), most); ++k) {
        const warning& doubt = mesh.warnings()[k];
        const std::vector<std::size_t>& pair = doubt.where.elements;
        if (!clashes.empty() && clashes[0].warning == k) {
            content.warn(content.line_of(pair[1]),
                         clash_message(content.label_of(pair[0]), content.label_of(pair[1]),
                                       *doubt.where.place, clashes[0].used, clashes[0].unused),
                         doubt.where);
            clashes = clashes.subspan(1);
        } else {
            content.warn(0, doubt.message, doubt.where);
        }
    }
    if (mesh.warnings().size() > most) {
        content.warn(0,
                     text("heights disagree at ", mesh.warnings().size() - most, " more places"));
    }
}

[[nodiscard]] inline tin triangulate_content(const file_content& content, const execution& run) {
    if (!content.faces.empty()) {
        return make_tin(content.points, content.faces);
    }
    triangulation_options how{.run = run};
    for (const std::vector<std::uint32_t>& line : content.breaklines) {
        breakline& corners = how.breaklines.emplace_back(line.size());
        std::ranges::transform(line, corners.begin(), [&](auto i) { return content.points[i]; });
    }
    if (!content.polygons.empty()) {
        how.boundary = region(content.polygons);
    }
    return triangulate(content.points, how);
}

[[nodiscard]] inline raster_strips strips_of(file_content content, const read_options& options,
                                             const optional_formats& formats) {
    if (!options.leave_out.empty() || !options.breaklines.empty()) {
        content.fail(0, hinted("it is a raster, which takes neither ", hint("leave_out"), " nor ",
                               hint("breaklines")));
    }
    placement(content, options, formats).apply();
    made_from(content, [&] { check(content.raster->layout); });
    return {std::move(content), options};
}

[[nodiscard]] inline surface_file assemble_surface(file_content content,
                                                   const read_options& options,
                                                   const optional_formats& formats) {
    if (content.raster) {
        return strips_of(std::move(content), options, formats).read_all();
    }
    if (!options.breaklines.empty() && !content.faces.empty()) {
        content.fail(0, hinted("it has triangles of its own, so it takes no ", hint("breaklines")));
    }
    const bool drawn =
        !options.breaklines.empty() && !add_named_breaklines(content, options.breaklines);
    const bool zeros = prepare_points(content, options, formats);
    if (drawn) {
        add_drawn_breaklines(content, options, formats);
    }
    const tin mesh = made_from(content, [&] { return triangulate_content(content, options.run); });
    take_warnings(content, mesh);
    report_spikes(content, mesh, zeros);
    height_span heights;
    for (const face& f : mesh.faces()) {
        for (const std::uint32_t corner : f) {
            heights.add(mesh.vertices()[corner].z);
        }
    }
    record_heights(content.summary, heights);
    content.summary.breaklines += content.breaklines.size();
    return {mesh, std::move(content.summary)};
}

[[nodiscard]] inline point_file assemble_points(file_content content, const read_options& options,
                                                const optional_formats& formats) {
    if (content.raster) {
        content.fail(0, "it is a raster, not a set of points");
    }
    prepare_points(content, options, formats);
    return {std::move(content.points), std::move(content.names), std::move(content.summary)};
}

[[nodiscard]] inline boundary_file assemble_boundary(file_content content,
                                                     const read_options& options,
                                                     const optional_formats& formats) {
    if (content.raster) {
        content.fail(0, "it is a raster, but a boundary is a polygon or a list of its corners");
    }
    leave_out_named(content, options.leave_out);
    placement(content, options, formats).apply();
    if (content.polygons.empty()) {
        content.polygons.push_back({.outline = copy_points<point2>(content.points)});
    }
    const region area = made_from(content, [&] { return region(content.polygons); });
    content.points.clear();
    content.polygons = area.polygons();
    for_each_place(content, [&](double, double) { ++content.summary.points; });
    return {area, std::move(content.summary)};
}

[[nodiscard]] inline profile_file assemble_profile(file_content content,
                                                   const read_options& options,
                                                   const optional_formats& formats) {
    if (content.stations.empty()) {
        throw other_kind_of_file(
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
