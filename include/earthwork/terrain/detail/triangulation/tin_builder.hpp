#pragma once

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/core/detail/numeric/sum.hpp>
#include <earthwork/terrain/detail/triangulation/trim.hpp>
#include <earthwork/terrain/detail/triangulation/write_faces.hpp>
#include <earthwork/terrain/triangulation_options.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace earthwork::detail {

/// The steps of `triangulate`. The points of breaklines and then of contours, together the lines,
/// are numbered on from the caller's points. The options must outlive it.
class tin_builder {
public:
    tin_builder(std::vector<point3> points, const triangulation_options& options)
        : options_(&options), given_(points.size()), parts_{.vertices = std::move(points)} {}

    [[nodiscard]] tin build() && {
        require_not_negative(options_->height_tolerance, "the height tolerance");
        if (options_->longest_edge) {
            require_positive(*options_->longest_edge, "the longest edge");
        }
        require_finite(parts_.vertices, "point");
        gather_lines();
        delaunay_triangulation made = delaunay_of(parts_.vertices, options_->run);
        for (const auto [point, first] : made.repeats) {
            compare(first, parts_.vertices[point].z, [&, second = point, earlier = first] {
                return std::pair(point_source(earlier), point_source(second));
            });
        }
        const face_choice kept = shape(made);
        write_faces(std::move(made), kept, options_->run.threads, parts_);
        drop_unused_additions();
        if (options_->boundary) {
            report_uncovered_boundary();
        }
        return tin(std::move(parts_));
    }

private:
    /// What gave a height, and its position in the caller's range.
    struct source {
        std::string name;
        std::size_t element;
        bool is_point = false;
    };

    [[nodiscard]] std::size_t line_count() const { return line_starts_.size() - 1; }

    [[nodiscard]] source line_source(std::size_t line) const {
        const std::size_t breaklines = options_->breaklines.size();
        return line < breaklines ? source{text("breakline ", line), line}
                                 : source{text("contour ", line - breaklines), line - breaklines};
    }

    [[nodiscard]] source point_source(std::size_t point) const {
        if (point < given_) {
            return {text("point ", point), point, true};
        }
        if (point >= line_starts_.back()) {
            return line_source(line_of_junction_[point - line_starts_.back()]);
        }
        const auto after = std::ranges::upper_bound(line_starts_, point);
        return line_source(static_cast<std::size_t>(after - line_starts_.begin()) - 1);
    }

    void gather_lines() {
        std::vector<point3>& points = parts_.vertices;
        line_starts_ = {points.size()};
        for (const breakline& line : options_->breaklines) {
            points.insert(points.end(), line.begin(), line.end());
            line_starts_.push_back(points.size());
        }
        for (const contour& level : options_->contours) {
            for (const point2 place : level.line) {
                points.push_back({place.x, place.y, level.height});
            }
            line_starts_.push_back(points.size());
        }
        for (std::size_t line = 0; line < line_count(); ++line) {
            const auto refuse = [&](const auto&... fault) {
                const source faulty = line_source(line);
                throw invalid_input(text(faulty.name, fault...), {.elements = {faulty.element}});
            };
            const std::size_t count = line_starts_[line + 1] - line_starts_[line];
            if (count < 2) {
                refuse(" needs at least two points, but has ", count);
            }
            for (std::size_t i = 0; i < count; ++i) {
                if (!is_finite(points[line_starts_[line] + i])) {
                    refuse(": point ", i, " has a coordinate that is not a finite number");
                }
            }
        }
    }

    /// Warns if `other` is not the height of a point. `sources()` names where each came from.
    template <class Sources>
    void compare(std::size_t point, double other, const Sources& sources) {
        const point3 used = parts_.vertices[point];
        if (std::abs(used.z - other) > options_->height_tolerance) {
            const auto [first, second] = sources();
            if (first.is_point && second.is_point) {
                parts_.clashes.push_back({parts_.warnings.size(), used.z, other});
            }
            parts_.warnings.push_back(
                {clash_message(first.name, second.name, to_point2(used), used.z, other),
                 {.elements = {first.element, second.element}, .place = to_point2(used)}});
        }
    }

    /// Applies the lines, the longest edge and the boundary. Returns the faces that are left.
    [[nodiscard]] face_choice shape(delaunay_triangulation& made) {
        if (line_count() == 0 && !options_->longest_edge && !options_->boundary) {
            return std::nullopt;
        }
        constrained_mesh lined(made, parts_.vertices);
        force_lines(made, lined);
        std::vector<bool> kept = peel_rim(lined, options_->longest_edge.value_or(HUGE_VAL),
                                          options_->longest_edge && options_->open_gaps);
        if (options_->longest_edge) {
            report_peeled_points(made, kept);
        }
        if (options_->boundary) {
            kept = cut_at_boundary(lined, kept, *options_->boundary);
            if (std::find(kept.begin(), kept.end(), true) == kept.end()) {
                const point2 place = options_->boundary->bounds().centre();
                throw invalid_input(text("the boundary around ", place, " holds no ground"),
                                    {.place = place});
            }
        }
        return kept;
    }

    void force_lines(const delaunay_triangulation& made, constrained_mesh& lined) {
        std::vector<std::uint32_t> vertex_of(made.point_of.size());
        for (std::uint32_t vertex = 0; vertex < vertex_of.size(); ++vertex) {
            if (made.mesh.is_used(2 * vertex + 1)) {
                vertex_of[made.point_of[vertex]] = vertex;
            }
        }
        for (const auto [point, first] : made.repeats) {
            vertex_of[point] = vertex_of[first];
        }
        for (std::uint32_t line = 0; line < line_count(); ++line) {
            const double done = line / static_cast<double>(line_count());
            if (!may_go_on(options_->run, {"breaklines", done})) {
                throw cancelled();
            }
            for (std::size_t to = line_starts_[line] + 1; to < line_starts_[line + 1]; ++to) {
                const vertex_pair ends{vertex_of[to - 1], vertex_of[to]};
                lined.force(ends, {.line = line}, [&](std::uint32_t vertex, std::uint32_t older) {
                    meet(line, to, made.point_of[vertex], older);
                });
            }
            line_of_junction_.resize(parts_.vertices.size() - line_starts_.back(), line);
        }
    }

    /// The stretch of a line that ends at point `to` passes a point, there crossing `older`, if
    /// any.
    void meet(std::uint32_t line, std::size_t to, std::size_t point, std::uint32_t older) {
        const std::vector<point3>& points = parts_.vertices;
        line_of_junction_.resize(points.size() - line_starts_.back(), (std::min)(older, line));
        const point2 place = to_point2(points[point]);
        compare(point, height_along(points[to - 1], points[to], place),
                [&] { return std::pair(point_source(point), line_source(line)); });
    }

    void report_peeled_points(const delaunay_triangulation& made, const std::vector<bool>& kept) {
        if (std::find(kept.begin(), kept.end(), true) == kept.end()) {
            throw invalid_input(text("a longest edge of ", *options_->longest_edge,
                                     " leaves no triangle: the points lie further apart"));
        }
        std::vector<bool> lost(parts_.vertices.size());
        for (const bool pass : {false, true}) {
            for (std::uint32_t f = 0; f < kept.size(); ++f) {
                if (kept[f] == pass && made.mesh.is_solid(f)) {
                    for (const std::uint32_t vertex : made.mesh.corners(f)) {
                        lost[made.point_of[vertex]] = !pass;
                    }
                }
            }
        }
        location where;
        for (std::size_t point = 0; point < given_; ++point) {
            if (lost[point]) {
                where.elements.push_back(point);
            }
        }
        if (!where.elements.empty()) {
            where.place = to_point2(parts_.vertices[where.elements[0]]);
            parts_.warnings.push_back(
                {text("the longest edge leaves out ", where.elements.size(), " of the ", given_,
                      " points, first point ", where.elements[0], " at ", *where.place),
                 where});
        }
    }

    void drop_unused_additions() {
        std::vector<point3>& points = parts_.vertices;
        if (points.size() == given_) {
            return;
        }
        std::vector<std::uint32_t> moved(points.size(), no_face);
        for (const face& f : parts_.faces) {
            for (const std::uint32_t point : f) {
                moved[point] = point;
            }
        }
        auto count = static_cast<std::uint32_t>(given_);
        for (std::size_t point = given_; point < points.size(); ++point) {
            if (moved[point] != no_face) {
                points[count] = points[point];
                moved[point] = count++;
            }
        }
        points.resize(count);
        for (face& f : parts_.faces) {
            f = {moved[f[0]], moved[f[1]], moved[f[2]]};
        }
    }

    void report_uncovered_boundary() {
        const double asked = options_->boundary->area();
        compensated_sum missing;
        missing += asked;
        for (const face& f : parts_.faces) {
            const auto place = [&](std::size_t i) { return to_point2(parts_.vertices[f[i]]); };
            missing += -cross(place(1) - place(0), place(2) - place(0)) / 2;
        }
        // Relative: corners put on the boundary are rounded to the coordinates of the survey.
        constexpr double area_tolerance = 1e-8;
        if (missing.value() > area_tolerance * asked) {
            parts_.warnings.push_back(hinted("the points do not reach ",
                                             quoted_area(missing.value()), " of the area of ",
                                             quoted_area(asked), " inside the boundary")
                                          .as_warning());
        }
    }

    const triangulation_options* options_;
    std::size_t given_;
    tin_parts parts_;
    std::vector<std::size_t> line_starts_;         ///< Each line's first point, and the end.
    std::vector<std::uint32_t> line_of_junction_;  ///< The line that gave each crossing its height.
};

}  // namespace earthwork::detail
