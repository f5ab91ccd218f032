#pragma once

// What the manual says that `grade_pads` builds, found place by place: every fall line that leads
// to a place is followed from its pad over a section of the ground.

#include <earthwork/terrain/height_at.hpp>
#include <earthwork/terrain/make_profile.hpp>
#include <earthwork/volume/pad.hpp>

#include "support/check.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace support {

using ew::detail::cross;
using ew::detail::dot;

class fall_line_oracle {
public:
    /// The finished surface is `low`. But a cut through a fill is followed only in steps, which may
    /// miss where it ends, and without such cuts the surface is `high`.
    struct heights {
        double low;
        double high;
    };

    fall_line_oracle(ew::surface ground, std::vector<ew::pad> pads, ew::pad_options options = {})
        : ground_(std::move(ground)), pads_(std::move(pads)), options_(std::move(options)) {
        for (std::size_t i = 0; i < pads_.size(); ++i) {
            add_edges(fences_, pads_[i].outline, i);
        }
        for (const edge& whole : fences_) {
            add_bare_parts(whole);
        }
        for (edge& own : bare_) {
            for (edge& next : bare_) {
                if (next.pad == own.pad && length(next.from - own.to) < touch) {
                    own.next = next.to;
                    next.follows = true;
                }
            }
        }
        if (options_.boundary) {
            add_edges(fences_, *options_.boundary, pads_.size());
        }
    }

    /// Nothing where there is no ground.
    [[nodiscard]] std::optional<heights> at(ew::point2 p) const {
        const std::optional<double> ground = ew::height_at(ground_, p);
        if (!ground) {
            return std::nullopt;
        }
        if (options_.boundary && !options_.boundary->contains(p)) {
            return heights{*ground, *ground};
        }
        for (const ew::pad& one : pads_) {
            if (one.outline.contains(p)) {
                const double top = one.design.as_plane()->height(p);
                return heights{top, top};
            }
        }
        const double filled = filled_at(p, *ground);
        heights found{filled, filled};
        for (const fall_line& line : lines_to(p, -1, filled)) {
            if (line.end < found.high && is_unfenced(line)) {
                if (is_clear(line)) {
                    found.high = line.end;
                }
                if (line.end < found.low && (found.high == line.end || is_clear_in_fill(line))) {
                    found.low = line.end;
                }
            }
        }
        return found;
    }

private:
    static constexpr double touch = 5e-8;

    struct edge {
        ew::point2 from;
        ew::point2 to;
        std::size_t pad;
        std::optional<ew::point2> next{};  ///< The end of a bare edge that goes on from it.
        bool follows = false;
    };

    struct fall_line {
        ew::point2 foot;
        ew::point2 place;
        double start;  ///< Heights.
        double end;
        double sign;  ///< 1 for fill, -1 for cut.
    };

    [[nodiscard]] static double length(ew::point2 v) { return std::sqrt(dot(v, v)); }

    /// Positive on the left.
    [[nodiscard]] static double offset(const edge& line, ew::point2 p) {
        return cross(line.to - line.from, p - line.from) / length(line.to - line.from);
    }

    static void add_edges(std::vector<edge>& edges, const ew::region& area, std::size_t pad) {
        for (const ew::polygon& part : area.polygons()) {
            std::vector<ew::polyline> rings = part.holes;
            rings.push_back(part.outline);
            for (const ew::polyline& ring : rings) {
                for (std::size_t i = 0; i < ring.size(); ++i) {
                    edges.push_back({ring[i], ring[(i + 1) % ring.size()], pad});
                }
            }
        }
    }

    void add_bare_parts(const edge& whole) {
        const ew::point2 along = whole.to - whole.from;
        const auto share = [&](ew::point2 p) {
            return std::clamp(dot(along, p - whole.from) / dot(along, along), 0.0, 1.0);
        };
        std::vector<std::pair<double, double>> touched{{1, 1}};
        for (const edge& other : fences_) {
            const double first = share(other.to);
            const double last = share(other.from);
            if (first < last && std::abs(offset(other, whole.from + first * along)) < touch &&
                std::abs(offset(other, whole.from + last * along)) < touch) {
                touched.emplace_back(first, last);
            }
        }
        std::ranges::sort(touched);
        double reached = 0;
        for (const auto& [first, last] : touched) {
            if ((first - reached) * length(along) > touch) {
                bare_.push_back(
                    {whole.from + reached * along, whole.from + first * along, whole.pad});
            }
            reached = std::max(reached, last);
        }
    }

    /// Of the steepest line on the plane of that slope through an edge, as an angle from east.
    [[nodiscard]] static double bearing(const ew::plane& top, ew::point2 from, ew::point2 to,
                                        double rise) {
        const ew::point2 along = to - from;
        const double grade = dot({top.slope_x, top.slope_y}, along) / length(along);
        return std::atan2(along.y, along.x) - std::acos(grade / rise);
    }

    /// All that would pass beyond a height at a place.
    [[nodiscard]] std::vector<fall_line> lines_to(ew::point2 p, double sign, double height) const {
        std::vector<fall_line> lines;
        for (const edge& e : bare_) {
            const ew::plane& top = *pads_[e.pad].design.as_plane();
            const double rise = sign > 0 ? -pads_[e.pad].slopes.fill : pads_[e.pad].slopes.cut;
            const auto add = [&](ew::point2 foot, double run) {
                const double end = top.height(foot) + rise * run;
                if (run > 0 && sign * (end - height) > 0) {
                    lines.push_back({foot, p, top.height(foot), end, sign});
                }
            };
            const auto add_ray = [&](ew::point2 corner, double first, double last) {
                const auto turned = [&](double to) {
                    return std::fmod(to - first + 8 * std::numbers::pi, 2 * std::numbers::pi);
                };
                const double turn = turned(last);
                const double own = turned(std::atan2(p.y - corner.y, p.x - corner.x));
                const double widest = options_.corner_step * std::numbers::pi / 180;
                const double step = turn / std::max(1.0, std::ceil(turn / widest - 1e-6));
                if (own < turn && turn < 6) {
                    add(corner, length(p - corner) * std::cos(std::remainder(own, step)));
                }
            };
            if (std::isinf(rise)) {
                continue;
            }
            const double out = bearing(top, e.from, e.to, rise);
            const double back = bearing(top, e.to, e.from, rise);
            const ew::point2 heading{std::cos(out), std::sin(out)};
            const ew::point2 along = e.to - e.from;
            const double share = cross(heading, p - e.from) / cross(heading, along);
            if (share >= 0 && share <= 1) {
                add(e.from + share * along, cross(p - e.from, along) / cross(heading, along));
            }
            if (!e.next || offset(e, *e.next) > 0) {
                add_ray(e.to, out, e.next ? bearing(top, e.to, *e.next, rise) : back);
            }
            if (!e.follows) {
                add_ray(e.from, back, out);
            }
        }
        return lines;
    }

    [[nodiscard]] bool is_unfenced(const fall_line& line) const {
        const edge path{line.foot, line.place, 0};
        return std::ranges::none_of(fences_, [&](const edge& fence) {
            const double start = offset(fence, line.foot);
            return std::abs(start) > touch && start * offset(fence, line.place) < 0 &&
                   offset(path, fence.from) * offset(path, fence.to) <= 0;
        });
    }

    /// The line's depth of cut or fill at each bend of the ground, by its share of the way.
    [[nodiscard]] ew::profile depths_of(const fall_line& line) const {
        ew::profile depths = ew::make_profile(ground_, ew::polyline{line.foot, line.place});
        const double whole = depths.back().station;
        for (ew::profile_point& p : depths) {
            p.station /= whole;
            p.height = line.sign * (std::lerp(line.start, line.end, p.station) - p.height);
        }
        return depths;
    }

    [[nodiscard]] bool is_clear(const fall_line& line) const {
        return std::ranges::all_of(depths_of(line),
                                   [](ew::profile_point p) { return p.height > touch; });
    }

    [[nodiscard]] bool is_clear_in_fill(const fall_line& line) const {
        const ew::profile depths = depths_of(line);
        if (std::ranges::any_of(depths, [](ew::profile_point p) { return std::isnan(p.height); })) {
            return false;
        }
        constexpr int steps = 40;
        std::vector<double> shares;
        shares.reserve(steps);
        for (int i = 0; i < steps; ++i) {
            shares.push_back((i + 0.04) / steps);
        }
        for (const ew::profile_point p : depths) {
            shares.push_back(std::min(p.station + shares[0], 1.0));  // Off the lines of a grid.
        }
        return std::ranges::all_of(shares, [&](double share) {
            const ew::point2 p = line.foot + share * (line.place - line.foot);
            const double cut = std::lerp(line.start, line.end, share) + touch;
            return ew::height_at(ground_, p).value_or(cut) > cut || filled_at(p, cut) > cut;
        });
    }

    /// The highest fill at a place, or `least` if none is higher.
    [[nodiscard]] double filled_at(ew::point2 p, double least) const {
        for (const fall_line& line : lines_to(p, 1, least)) {
            if (line.end > least && is_unfenced(line) && is_clear(line)) {
                least = line.end;
            }
        }
        return least;
    }

    ew::surface ground_;
    std::vector<ew::pad> pads_;
    ew::pad_options options_;
    std::vector<edge> fences_;  ///< Of the pads and the boundary.
    std::vector<edge> bare_;    ///< What no other pad touches.
};

/// An edge of a TIN that has a face on its left only.
struct open_edge {
    ew::point3 from;
    ew::point3 to;
    double length = std::hypot(to.x - from.x, to.y - from.y);
    ew::point2 along = (1 / length) * (ew::to_point2(to) - ew::to_point2(from));

    [[nodiscard]] ew::point2 place(double share, double to_the_right) const {
        return ew::to_point2(from) + share * length * along +
               to_the_right * ew::point2{along.y, -along.x};
    }
    [[nodiscard]] double height(double share) const { return std::lerp(from.z, to.z, share); }
};

[[nodiscard]] inline std::vector<open_edge> open_edges_of(const ew::tin& design) {
    std::vector<open_edge> edges;
    for (std::size_t i = 0; i < 3 * design.faces().size(); ++i) {
        if (design.neighbours()[i / 3][i % 3] == ew::no_face) {
            edges.push_back({design.vertices()[design.faces()[i / 3][i % 3]],
                             design.vertices()[design.faces()[i / 3][(i + 1) % 3]]});
        }
    }
    return edges;
}

/// The areas and the height of a finished design's vertical faces, by the midpoint rule.
[[nodiscard]] inline ew::wall_faces walls_by_steps(const ew::tin& design, const ew::surface& ground,
                                                   double step) {
    constexpr double aside = 2e-8;
    constexpr double slit = 3e-3;
    ew::wall_faces walls;
    const auto walk = [&](const open_edge& edge, const auto& visit) {
        const int count = 1 + static_cast<int>(edge.length / step);
        for (int k = 0; k < count; ++k) {
            visit((k + 0.5) / count, edge.length / count);
        }
    };
    const auto add = [&](double& area, double height, double length) {
        area += std::max(height, 0.0) * length;
        walls.height = std::max(walls.height, height);
    };
    std::vector<open_edge> rim;
    for (const open_edge& edge : open_edges_of(design)) {
        if (!ew::height_at(design, edge.place(0.5, aside))) {
            rim.push_back(edge);
            continue;
        }
        walk(edge, [&](double share, double length) {
            const double top = edge.height(share);
            add(walls.between, top - ew::height_at(design, edge.place(share, aside)).value_or(top),
                length);
        });
    }
    for (const open_edge& edge : rim) {
        walk(edge, [&](double share, double length) {
            const ew::point2 p = edge.place(share, -aside);
            const double top = edge.height(share);
            const double height = std::abs(top - ew::height_at(ground, p).value_or(top));
            for (std::size_t i = 0; height > 1e-5 && i < rim.size(); ++i) {
                const ew::point2 away = p - ew::to_point2(rim[i].from);
                const double facing = dot(rim[i].along, away) / rim[i].length;
                if (std::abs(cross(edge.along, rim[i].along)) <
                        -0.01 * dot(edge.along, rim[i].along) &&
                    std::abs(cross(rim[i].along, away)) < slit && facing >= 0 && facing <= 1) {
                    add(walls.between, top - rim[i].height(facing), length);
                    return;
                }
            }
            add(walls.around, height, length);
        });
    }
    return walls;
}

/// Where a finished design of pads is not what their fall lines make; empty if it is. It looks at
/// `samples` places on and round the design, and at as many just beside its rim and its steps.
[[nodiscard]] inline std::string fault_in_slopes(const ew::tin& design, const ew::surface& ground,
                                                 const std::vector<ew::pad>& pads, dice& luck,
                                                 std::size_t samples = 200,
                                                 const ew::pad_options& options = {}) {
    const ew::box bounds = design.bounds();
    std::vector<ew::point2> places;
    for (std::size_t i = 0; i < samples; ++i) {
        places.push_back(bounds.low + ew::point2{luck.uniform(-0.1, 1.1) * bounds.size().x,
                                                 luck.uniform(-0.1, 1.1) * bounds.size().y});
    }
    const std::vector<open_edge> edges = open_edges_of(design);
    for (std::size_t i = 0; i < samples; ++i) {
        const open_edge& edge = edges[luck.below(edges.size())];
        const double share = luck.uniform();
        places.push_back(edge.place(share, luck.uniform(0.001, 0.1) * (i % 2 == 0 ? 1 : -1)));
    }
    const fall_line_oracle oracle(ground, pads, options);
    constexpr double rounding = 1e-5;
    std::size_t uncut = 0;
    for (const ew::point2 p : places) {
        if (const auto expected = oracle.at(p)) {
            const double found = ew::height_at(design, p).value_or(*ew::height_at(ground, p));
            uncut += found > expected->low + rounding ? 1U : 0U;
            // Steps along a cut miss the end of a fill only now and then.
            if (found < expected->low - rounding || found > expected->high + rounding ||
                uncut > 2 + samples / 20) {
                return ew::detail::text("the design is at ", found, " at ", p,
                                        ", and should be at ", expected->low);
            }
        }
    }
    return {};
}

}  // namespace support
