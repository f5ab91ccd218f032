#pragma once

#include <earthwork/design/detail/grade_line/break_search.hpp>
#include <earthwork/design/detail/grade_line/check_line_options.hpp>
#include <earthwork/design/detail/grade_line/grade_line_solver.hpp>
#include <earthwork/design/detail/sqp/evidence.hpp>
#include <earthwork/design/fit_grade_line.hpp>
#include <earthwork/design/separate_sections.hpp>
#include <earthwork/terrain/plane.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <vector>

namespace earthwork {

namespace detail {

/// Where the working height changes sign. Over a length on which it is zero, that is at the start.
[[nodiscard]] inline std::vector<double> zero_points_of(const line_ground& ground,
                                                        const line_layout& layout,
                                                        std::span<const double> heights) {
    // Of the height and the length of a section. A line on the ground is off it by less.
    constexpr double height_tolerance = 1e-11;
    std::vector<double> zeros;
    double last = 0;
    double last_end = ground.start();
    double reached = ground.start();
    for (std::size_t j = 0; j < layout.sections(); ++j) {
        layout.for_each_span(
            ground, j, heights, [&](const ground_span& span, const working_parabola& r) {
                last = span.from.station > reached ? 0 : last;
                reached = span.to.station;
                const std::array<double, 4> ends = r.pieces(span.length());
                for (std::size_t k = 0; k < 3 && ends[k] < span.length(); ++k) {
                    const double now =
                        r.at(std::lerp(ends[k], ends[k + 1], working_parabola::probe));
                    if (std::abs(now) >
                        height_tolerance * (std::abs(span.from.height) + layout.length(j))) {
                        if (last * now < 0) {
                            zeros.push_back(last_end);
                        }
                        last = now;
                        last_end = span.from.station + ends[k + 1];
                    }
                }
            });
    }
    return zeros;
}

inline void add_profiles(grade_line_design& design, const line_ground& ground) {
    std::vector<double> stations = design.zero_points;
    for (const auto& [station, height] : ground.points) {
        const double working = design.line.height(station) - height;
        design.working_heights.push_back({station, working});
        design.sum_of_squares += working * working;
        stations.push_back(station);
    }
    for (const grade_vertex& vertex : design.line.vertices) {
        const int half = vertex.curve_length > 0 ? 32 : 0;
        for (int chord = -half; chord <= half; ++chord) {
            stations.push_back(std::clamp(vertex.station + vertex.curve_length * chord / 64,
                                          ground.start(), ground.end()));
        }
    }
    std::ranges::stable_sort(stations);
    stations.erase(std::unique(stations.begin(), stations.end()), stations.end());
    for (const double station : stations) {
        design.design.push_back({station, design.line.height(station)});
    }
}

/// The breaks, given or chosen, and their heights.
[[nodiscard]] inline chosen_breaks best_line(const line_ground& ground,
                                             const grade_line_options& options) {
    if (options.sections) {
        return break_search(ground, options).solve();
    }
    const std::vector<double> stations = vertex_stations(ground, options.breaks);
    return {stations, grade_line_solver(ground, stations, options)
                          .solve(balance_effort::many_starts, options.run)};
}

EARTHWORK_INLINE grade_line_design fit_line_over(const profile& ground, const real_sections* across,
                                                 const grade_line_options& options) {
    line_ground line(ground);
    line.across = across;
    check(options, line);
    const chosen_breaks breaks = best_line(line, options);
    const grade_line_solver solver(line, breaks.stations, options);
    const earth_solution& found = breaks.heights;

    grade_line_design design{.line = solver.layout().line(found.x),
                             .zero_points = zero_points_of(line, solver.layout(), found.x),
                             .breaks_proven = breaks.doubt.empty()};
    add_profiles(design, line);
    for (const part_earthwork& part : solver.measure(found.x)) {
        design.cut += (std::max)(part.cut.value, 0.0);
        design.fill += (std::max)(part.fill.value, 0.0);
    }
    for (std::size_t i = 1; i < line.spans.size(); ++i) {
        if (const double end = line.spans[i - 1].to.station; end < line.spans[i].from.station) {
            design.warnings.push_back({text("stations ", end, " to ", line.spans[i].from.station,
                                            " have no ground, and are left out")});
        }
    }
    add_evidence(design, found, options.aim == grade_aim::volume);
    if (design.proven && !design.breaks_proven) {
        design.proven = false;
        design.unproven_reason = breaks.doubt;
    }
    doubt_options(design.warnings, options);
    return design;
}

}  // namespace detail

EARTHWORK_INLINE grade_line_design fit_grade_line(const profile& ground,
                                                  const grade_line_options& options) {
    return detail::fit_line_over(ground, nullptr, options);
}

}  // namespace earthwork
