#pragma once

// Where a site's sections go if nobody says: through its terraces, or else its heaviest work.

#include <earthwork/report/detail/page/section_check.hpp>
#include <earthwork/report/detail/page/site_sections.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Those of a layout or of a free surface, in the order of the result's accounts.
[[nodiscard]] inline std::vector<const terrace*> terraces_of_job(const site_job& job) {
    std::vector<const terrace*> all;
    if (const auto* layout = std::get_if<terrace_layout>(&job.design)) {
        for (const site_terrace& one : layout->terraces) {
            all.push_back(&one.terrace);
        }
    }
    for (std::size_t i = 0; job.grading && i < job.grading->terraces.size(); ++i) {
        all.push_back(&job.grading->terraces[i]);
    }
    return all;
}

/// A straight line without ends.
struct section_course {
    point2 through;
    point2 way;  ///< Of length 1.

    [[nodiscard]] section_line across(const cartogram& cells) const {
        const box site = cells.layout.bounds();
        const double reach = length_of(site.size()) + length_of(through - site.centre());
        return {{through - reach * way, through + reach * way}};
    }
};

/// Of all strips one cell wide that run one way, the one that shows most: much cut and fill, and
/// some of each.
struct busiest_strip {
    point2 way;
    point2 centre{};   ///< Of gravity.
    double merit = 0;  ///< A volume.

    busiest_strip(const cartogram& cells, double degrees)
        : way(turned_from_east(cells.layout.rotation + degrees)) {
        struct strip {
            point2 moment;
            double cut;
            double fill;

            [[nodiscard]] double merit() const { return cut + fill + 2 * std::sqrt(cut * fill); }
        };
        const point2 origin = cells.layout.origin;
        const auto reach = static_cast<double>(cells.columns() + cells.rows());
        std::vector<strip> strips(2 * (cells.columns() + cells.rows()) + 1);
        const auto add = [&](double strip::*kind, double amount, const point3& place) {
            const point2 v = to_point2(place) - origin;
            const double offset = std::clamp(cross(way, v) / cells.layout.spacing.x, -reach, reach);
            strip& sum = strips[static_cast<std::size_t>(offset + reach)];
            sum.moment = sum.moment + amount * v;
            sum.*kind += amount;
        };
        for (const cartogram_cell& cell : cells.cells) {
            add(&strip::cut, cell.cut, cell.cut_centre);
            add(&strip::fill, cell.fill, cell.fill_centre);
        }
        const strip most = (std::ranges::max)(strips, {}, &strip::merit);
        merit = most.merit();
        centre = merit > 0 ? origin + (1 / (most.cut + most.fill)) * most.moment
                           : cells.layout.bounds().centre();
    }
};

/// Two at right angles through the heaviest work: along the cells, unless the site lies clearly
/// across them.
[[nodiscard]] inline std::vector<section_course> courses_through_work(const cartogram& cells) {
    double degrees = 0;
    double most = 0;
    for (const double turn : {0, 90, 15, 30, 45, 60, 75, -15, -30, -45, -60, -75}) {
        const double merit = busiest_strip(cells, turn).merit * (turn == 0 || turn == 90 ? 1.8 : 1);
        if (merit > most) {
            most = merit;
            degrees = turn;
        }
    }
    const busiest_strip first(cells, degrees);
    const busiest_strip second(cells, degrees > 0 ? degrees - 90 : degrees + 90);
    return {{first.centre, first.way}, {second.centre, second.way}};
}

/// Sections square to the largest terrace, by the greedy method for maximum coverage: each in turn
/// is the line that shows most of the terraces that none has shown yet.
class terrace_courses {
public:
    terrace_courses(const std::vector<const terrace*>& pads, const cartogram& cells)
        : shown_(pads.size(), 0) {
        const terrace& largest = **std::ranges::max_element(
            pads, {}, [](const terrace* pad) { return pad->outline.area(); });
        const point2 way = way_of(largest.outline);
        offer(pads, cells, way);
        offer(pads, cells, {-way.y, way.x});
    }

    /// One each way, and up to two more while there are terraces that those miss.
    [[nodiscard]] std::vector<section_course> choose() && {
        constexpr std::size_t most = 4;
        std::vector<section_course> chosen;
        while (chosen.size() < 2 ||
               (chosen.size() < most && (std::ranges::min)(shown_) < well_shown)) {
            const auto best = std::ranges::max_element(offers_, {}, [&](const candidate& one) {
                return chosen.size() == 1 && one.course.way == chosen.front().way ? -1 : merit(one);
            });
            for (const auto& [pad, share] : best->pads) {
                shown_[pad] = (std::max)(shown_[pad], share);
            }
            chosen.push_back(best->course);
            offers_.erase(best);
        }
        return chosen;
    }

private:
    static constexpr double well_shown = 0.25;

    struct candidate {
        section_course course;
        /// How well it shows each that it meets: 1 for the whole length, well inside the edges.
        std::vector<std::pair<std::size_t, double>> pads{};
    };

    /// Along the longest edge or square to it, whichever is nearer to east.
    [[nodiscard]] static point2 way_of(const region& outline) {
        point2 edge;
        for (const ring_edge& one : region_access::shape(outline).edges) {
            edge = length_of(one.to - one.from) > length_of(edge) ? one.to - one.from : edge;
        }
        edge = std::abs(edge.x) < std::abs(edge.y) ? point2{edge.y, -edge.x} : edge;
        return ((edge.x < 0 ? -1 : 1) / length_of(edge)) * edge;
    }

    void offer(const std::vector<const terrace*>& pads, const cartogram& cells, point2 way) {
        constexpr std::size_t most_tried = 100;  // Terraces.
        const point2 origin = cells.layout.origin;
        std::vector<box> spans(pads.size());  // Along the way, and across it.
        for (std::size_t i = 0; i < pads.size(); ++i) {
            for (const ring_edge& edge : region_access::shape(pads[i]->outline).edges) {
                spans[i].extend(
                    point2{dot(way, edge.from - origin), cross(way, edge.from - origin)});
            }
        }
        for (std::size_t i = 0; i < pads.size(); i += 1 + pads.size() / most_tried) {
            for (const double share : {0.5, 0.25, 0.75}) {
                const double offset = std::lerp(spans[i].low.y, spans[i].high.y, share);
                candidate one{{origin + offset * point2{-way.y, way.x}, way}};
                const section_line line = one.course.across(cells);
                for (std::size_t k = 0; k < pads.size(); ++k) {
                    const double inside =
                        (std::min)(offset - spans[k].low.y, spans[k].high.y - offset) /
                        spans[k].size().y;
                    if (inside > 0) {
                        const double along =
                            section_chord(line, pads[k]->outline).length / spans[k].size().x;
                        one.pads.emplace_back(k,
                                              along * (std::min)(5 * inside, 0.9 + 0.2 * inside));
                    }
                }
                offers_.push_back(std::move(one));
            }
        }
    }

    [[nodiscard]] double merit(const candidate& one) const {
        constexpr double worth_again = 0.1;
        double sum = 0;
        for (const auto& [pad, share] : one.pads) {
            sum += shown_[pad] < well_shown ? share : worth_again * share;
        }
        return sum;
    }

    std::vector<double> shown_;  ///< By terrace: the best share so far.
    std::vector<candidate> offers_;
};

/// The part of a course that is a little longer than the works on it. Nothing if it meets none.
[[nodiscard]] inline std::optional<polyline> line_along(const site_result& result,
                                                        const section_course& course) {
    const section_line line = course.across(result.cells);
    const profile_pair pair(make_profile(result.job.ground, line.places),
                            section_within(result.design, line, result.job.works_boundary()));
    if (pair.lenses.empty()) {
        return std::nullopt;
    }
    const double from = pair.lenses.front().ground.front().station;
    const double to = pair.lenses.back().ground.back().station;
    const double margin = result.daylight.empty() ? 0 : 0.015 * (to - from);
    return polyline{line.at(from - margin), line.at(to + margin)};
}

/// Those that are given, with no place twice in a row, or else chosen ones called A, B and so on.
/// @throws invalid_input as `check_last_section` does.
[[nodiscard]] inline std::vector<named_section> sections_of_site(
    const site_result& result, std::vector<named_section> sections) {
    for (std::size_t i = 0; i < sections.size(); ++i) {
        check_last_section(std::span(sections).first(i + 1), result.job.ground);
        polyline& line = sections[i].line;
        line.erase(std::unique(line.begin(), line.end()), line.end());
    }
    if (!sections.empty()) {
        return sections;
    }
    const std::vector<const terrace*> pads = terraces_of_job(result.job);
    for (const section_course& course : pads.empty()
                                            ? courses_through_work(result.cells)
                                            : terrace_courses(pads, result.cells).choose()) {
        if (std::optional<polyline> line = line_along(result, course)) {
            sections.push_back(
                {std::string(1, static_cast<char>('A' + sections.size())), std::move(*line)});
        }
    }
    return sections;
}

}  // namespace earthwork::detail
