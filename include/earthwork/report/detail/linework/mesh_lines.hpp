#pragma once

// The feature lines of a design, by the change of gradient across each edge of its faces. Beside a
// slope, a convex edge is a crest and a concave one a toe, unless it runs down between two slopes.
// On the rim the other face is the ground, so a fill ends in a toe and a cut in a crest.

#include <earthwork/design/detail/free_form/face_outlines.hpp>
#include <earthwork/report/detail/linework/design_linework.hpp>
#include <earthwork/report/detail/linework/edge_chains.hpp>
#include <earthwork/report/detail/linework/line_tools.hpp>
#include <earthwork/report/detail/linework/mesh_sides.hpp>
#include <earthwork/terrain/detail/overlay/facet.hpp>
#include <earthwork/terrain/detail/sampling/height_reader.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// As they stand, for a mesh that was not laid out along its lines, such as a survey's.
struct feature_rules {
    double least_slope = 0.15;   ///< A flatter face is no slope.
    double least_bend = 0.12;    ///< The change of gradient across a feature line.
    double least_length = 0;     ///< Of a crest, a toe or a crease.
    double least_cosine = 0.45;  ///< Of a turn in one of those.
    /// A vertex of the rim so near the ground is on it. Below zero, none is.
    double on_ground = 0.05;
    bool straight_daylight = false;  ///< It is on the ground between its vertices too.
    bool rim_walls = false;          ///< Where the rim is off the ground, a wall stands.
};

/// Adds the lines and the slopes of a mesh. All that it is given must outlive it.
class feature_finder {
public:
    feature_finder(const tin& mesh, const surface& ground, const feature_rules& rules)
        : mesh_(&mesh), sides_(mesh), ground_(&ground), height_(ground), rules_(rules) {
        const std::span<const point3> at = mesh.vertices();
        gradients_.reserve(mesh.faces().size());
        earth_.reserve(mesh.faces().size());
        for (const face& f : mesh.faces()) {
            const point2 gradient =
                gradients_.emplace_back(facet::through({at[f[0]], at[f[1]], at[f[2]]}).slope);
            const auto mean = [&](double point3::*part) {
                return (at[f[0]].*part + at[f[1]].*part + at[f[2]].*part) / 3;
            };
            const double height =
                length_of(gradient) < rules.least_slope
                    ? 0
                    : above_ground({mean(&point3::x), mean(&point3::y), mean(&point3::z)});
            earth_.push_back(height > least_step ? earth::fill : earth::none);
            earth_.back() = height < -least_step ? earth::cut : earth_.back();
        }
    }

    void add_to(design_linework& work) && {
        sort_inner_edges();
        for (const mesh_sides::side_loop& loop : sides_.loops()) {
            sort_rim(loop, work);
        }
        for (const auto& [kind, edges] : edges_) {
            for (design_line& line : lines_of(kind, edges)) {
                work.breaklines.push_back(line);
                if (kind != line_kind::daylight) {
                    work.lines.push_back(std::move(line));
                }
            }
        }
        for (const auto& [kind, edges] : slope_ends_) {
            for (design_line& line : lines_of(kind, edges)) {
                work.lines.push_back(std::move(line));
            }
        }
        work.limits = sides_.limits();
        work.cut_slopes = outlines_of(earth::cut);
        work.fill_slopes = outlines_of(earth::fill);
    }

private:
    enum class earth : std::uint8_t { none, cut, fill };

    /// In the site's unit. A lower step is rounding.
    static constexpr double least_step = 1e-5;

    [[nodiscard]] double above_ground(const point3& p) { return p.z - height_(to_point2(p)); }

    [[nodiscard]] point2 run_of(std::uint32_t side) const {
        return to_point2(sides_.to(side)) - to_point2(sides_.from(side));
    }

    [[nodiscard]] chain_edge ends_of(std::uint32_t side) const {
        return {sides_.first_vertex(side), sides_.last_vertex(side)};
    }

    /// So thin that its gradient is mostly rounding.
    [[nodiscard]] bool is_hairline(std::uint32_t f) const {
        constexpr double least_width = 1e-6;  // Of its length.
        const point2 a = run_of(3 * f);
        const point2 b = run_of(3 * f + 1);
        return cross(a, b) < least_width * (std::max)(dot(a, a), dot(b, b));
    }

    void sort_inner_edges() {
        for (std::uint32_t side = 0; side < sides_.count(); ++side) {
            const std::uint32_t across = mesh_->neighbours()[side / 3][side % 3];
            if (across != no_face && across > side / 3) {
                sort_bend(side, across);
            }
        }
        constexpr double least_wall = 1e-3;  // In the site's unit.
        for (const auto& [one, other] : sides_.steps()) {
            if (std::abs(sides_.from(one).z - sides_.to(other).z) < least_wall &&
                std::abs(sides_.to(one).z - sides_.from(other).z) < least_wall) {
                sort_bend(one, other / 3);
            } else {
                edges_[line_kind::wall].push_back(ends_of(one));
                edges_[line_kind::wall].push_back(ends_of(other));
            }
        }
    }

    void sort_bend(std::uint32_t side, std::uint32_t across) {
        // Shares of the steeper face's gradient. The faces of a cone differ by 0.09.
        constexpr double least_change = 0.15;
        constexpr double both_slopes = 0.4;
        constexpr double runs_down = 0.3;
        const point2 own = gradients_[side / 3];
        const point2 other = gradients_[across];
        const double steeper = (std::max)(length_of(own), length_of(other));
        const double flatter = (std::min)(length_of(own), length_of(other));
        const point2 left = unit_left_of(run_of(side));
        const double bend = dot(own - other, left);
        if (std::abs(bend) < (std::max)(rules_.least_bend, least_change * steeper) ||
            is_hairline(side / 3) || is_hairline(across)) {
            return;
        }
        const bool joint =
            flatter > both_slopes * steeper && std::abs(cross(own, left)) > runs_down * steeper;
        const line_kind end = bend < 0 ? line_kind::crest : line_kind::toe;
        edges_[joint || steeper < rules_.least_slope ? line_kind::crease : end].push_back(
            ends_of(side));
    }

    [[nodiscard]] bool is_daylight(std::uint32_t side) {
        const point3& a = sides_.from(side);
        const point3& b = sides_.to(side);
        // Rounding may put a rim that follows the survey's just off it.
        const point2 inwards = 1e-7 * unit_left_of(run_of(side));
        const point2 inset = 1e-6 * unit_way(run_of(side));
        const auto is_on_ground = [&](double share) {
            const point2 at =
                to_point2(a) + share * run_of(side) + inwards + (1 - 2 * share) * inset;
            return std::abs(std::lerp(a.z, b.z, share) - height_(at)) <= rules_.on_ground;
        };
        return is_on_ground(0) && is_on_ground(1) &&
               (!rules_.straight_daylight || (is_on_ground(0.3) && is_on_ground(0.6)));
    }

    void sort_rim(const mesh_sides::side_loop& loop, design_linework& work) {
        line_gatherer daylight;
        for (const std::uint32_t side : loop) {
            if (is_daylight(side)) {
                edges_[line_kind::daylight].push_back(ends_of(side));
                daylight.add(sides_.from(side));
                daylight.add(sides_.to(side));
                if (const earth slope = earth_[side / 3]; slope != earth::none) {
                    slope_ends_[slope == earth::cut ? line_kind::crest : line_kind::toe].push_back(
                        ends_of(side));
                }
            } else if (rules_.rim_walls) {
                edges_[line_kind::wall].push_back(ends_of(side));
                daylight.drape(*ground_, to_point2(sides_.from(side)), to_point2(sides_.to(side)));
            } else {
                edges_[line_kind::outline].push_back(ends_of(side));
                daylight.end_line();
            }
        }
        for (solid_line& points : std::move(daylight).lines()) {
            work.lines.push_back({line_kind::daylight, std::move(points)});
        }
    }

    [[nodiscard]] std::vector<design_line> lines_of(line_kind kind,
                                                    const std::vector<chain_edge>& edges) const {
        const bool bend =
            kind == line_kind::crest || kind == line_kind::toe || kind == line_kind::crease;
        std::vector<design_line> lines;
        for (solid_line& points :
             edge_chains(mesh_->vertices(), edges, bend ? rules_.least_cosine : -1)) {
            if (!bend || length_in_plan(points) >= rules_.least_length) {
                lines.push_back({kind, std::move(points)});
            }
        }
        return lines;
    }

    [[nodiscard]] std::vector<polyline> outlines_of(earth kind) const {
        return face_outlines(mesh_->vertices(), mesh_->faces(), mesh_->neighbours(),
                             [&](std::size_t f) { return earth_[f] == kind; });
    }

    const tin* mesh_;
    mesh_sides sides_;
    const surface* ground_;
    height_reader height_;
    feature_rules rules_;
    std::vector<point2> gradients_;                       ///< By face.
    std::vector<earth> earth_;                            ///< By face: what kind of slope it is.
    std::map<line_kind, std::vector<chain_edge>> edges_;  ///< Each edge is of one kind at most.
    std::map<line_kind, std::vector<chain_edge>> slope_ends_;  ///< Those of the daylight, again.
};

}  // namespace earthwork::detail
