#pragma once

#include <earthwork/io/detail/alignment/stated_alignment.hpp>
#include <earthwork/io/detail/reading/account.hpp>
#include <earthwork/io/detail/reading/assemble.hpp>
#include <earthwork/io/detail/reading/load_file.hpp>
#include <earthwork/io/job_files.hpp>
#include <earthwork/io/read_alignment.hpp>
#include <earthwork/terrain/detail/alignment/clothoid.hpp>

#include <cmath>
#include <utility>

namespace earthwork {
namespace detail {

/// The distance along an element to the place that fixes it with its start: its end, unless it
/// turns so far that the two could meet.
[[nodiscard]] inline double control_distance(const alignment_element& element) {
    constexpr double most_turn = 3;  // In radians.
    const double turn = sharpest_curvature(element) * element.length;
    return turn > most_turn ? element.length * most_turn / turn : element.length;
}

/// Converts and reprojects two places of each element, and moves, turns and scales it to fit them.
/// What is placed along the line keeps its share of the length.
inline void place_alignment(file_content& content, stated_alignment& line,
                            const read_options& options, const optional_formats& formats) {
    for (const alignment_element& element : line.elements) {
        const point2 other = element.start + chord_on(element, control_distance(element));
        content.points.insert(content.points.end(),
                              {{element.start.x, element.start.y}, {other.x, other.y}});
    }
    const std::vector<point3> before = content.points;
    content.stations = {{1, line.profile.empty() ? 0 : line.profile.front().height}};
    for (const vertical_intersection& p : line.profile) {
        content.stations.push_back({p.station, p.height});
    }
    content.kind = line.profile.empty() ? wanted::boundary : wanted::profile;
    const std::optional<length_unit> own_unit = content.summary.coordinates.unit;
    placement(content, options, formats).apply();

    double old_length = 0;
    double new_length = 0;
    for (std::size_t i = 0; i < line.elements.size(); ++i) {
        const point2 was = to_point2(before[2 * i + 1]) - to_point2(before[2 * i]);
        const point2 start = to_point2(content.points[2 * i]);
        const point2 is = to_point2(content.points[2 * i + 1]) - start;
        const double scale = is == was ? 1 : plan_distance({}, is) / plan_distance({}, was);
        alignment_element& element = line.elements[i];
        old_length += element.length;
        element = {
            start, element.azimuth - std::atan2(cross(was, is), dot(was, is)) / radians_per_degree,
            scale * element.length, element.start_curvature / scale, element.end_curvature / scale};
        new_length += element.length;
    }
    const double stretch = new_length / old_length;
    double factor = content.stations.front().station;
    // Reprojection converts the unit of the plan, and leaves stations alone.
    if (const auto unit = content.summary.coordinates.unit;
        own_unit && unit && units_differ(stretch, factor)) {
        factor *= metres_in(*own_unit) / metres_in(*unit);
    }
    const double first = line.stations.first_station;
    const auto moved = [&](double station) {
        return stretch == 1 && factor == 1 ? station : factor * first + stretch * (station - first);
    };
    line.stations.first_station *= factor;
    for (station_equation& equation : line.stations.equations) {
        equation = {moved(equation.running), factor * equation.ahead};
    }
    for (std::size_t i = 0; i < line.profile.size(); ++i) {
        vertical_intersection& p = line.profile[i];
        p = {moved(p.station), content.stations[i + 1].height, stretch * p.length_before,
             stretch * p.length_after, stretch * p.radius};
    }
}

/// A faulty profile must not keep a road that is designed already from being measured.
[[nodiscard]] inline std::optional<vertical_alignment> usable_profile(
    file_content& content, const stated_alignment& line) {
    if (line.profile.empty()) {
        return std::nullopt;
    }
    height_span heights;
    for (const vertical_intersection& p : line.profile) {
        heights.add(p.height);
    }
    record_heights(content.summary, heights);
    try {
        return vertical_alignment(line.profile);
    } catch (const invalid_input& fault) {
        content.warn(line.profile_line, text("its design profile is left out: ", fault.what()));
        return std::nullopt;
    }
}

inline void doubt_stations(file_content& content, const stated_alignment& line,
                           const alignment& centre) {
    if (content.has_unread_stations) {
        content.warn(content.header_line,
                     "its column of stations is not read: the line starts at station 0, unless its "
                     "first station is given apart");
    }
    constexpr double overshoot = 0.01;  // Of the length.
    if (!line.stations.equations.empty() && !line.profile.empty() &&
        line.profile.back().station > centre.last_station() + overshoot * centre.length()) {
        content.warn(line.profile_line,
                     text("its profile goes on to ", about{line.profile.back().station},
                          ", past the last running station, ", about{centre.last_station()},
                          "; LandXML's profiles do not follow station equations, and if this one ",
                          "does, it is misplaced"));
    }
}

EARTHWORK_INLINE alignment_file load_alignment(const std::filesystem::path& file,
                                               const read_options& options,
                                               const optional_formats& formats) {
    stated_alignment line;
    file_content content = load_file(file, wanted::boundary, options, formats, &line);
    if (content.raster) {
        content.fail(0, "it is a raster, but a centre line is an alignment, a line or its points");
    }
    if (line.elements.empty()) {
        leave_out_named(content, options.leave_out);
        placement(content, options, formats).apply();
    } else {
        place_alignment(content, line, options, formats);
    }
    const alignment centre = made_from(content, [&] {
        return line.elements.empty() ? make_alignment(copy_points<point2>(content.points))
                                     : alignment(line.elements, line.stations);
    });
    std::optional<vertical_alignment> heights = usable_profile(content, line);
    doubt_stations(content, line, centre);
    content.summary.points = centre.elements().size() + 1;
    note_left_out(content.summary);
    return {centre, std::move(content.summary), std::move(heights), std::move(line.profile_names)};
}

}  // namespace detail

EARTHWORK_INLINE bool is_landxml(const std::filesystem::path& file) {
    const std::filesystem::path path = detail::file_to_open(detail::split_name(file).path);
    return detail::signature_of_file(path).reader == detail::file_signature::xml;
}

EARTHWORK_INLINE alignment_file job_files::add_alignment(const std::filesystem::path& file,
                                                         read_options how) {
    how.into = shared_coordinates();
    alignment_file read = detail::load_alignment(file, how, formats_);
    join(read.summary, read.alignment.bounds(), {});
    return read;
}

}  // namespace earthwork
