#pragma once

// Breaklines without heights, laid on the ground that the points and the other lines make. A
// stretch that joins two surveyed points says that the ground runs straight between them, and
// becomes an edge. Any other stretch has no height but the ground's own: it follows the ground, and
// so changes nothing. Straight between its ends, it would cut through whatever hill it crosses.

#include <earthwork/io/detail/reading/file_content.hpp>
#include <earthwork/terrain/detail/index/face_tree.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

namespace earthwork::detail {

class line_draper {
public:
    /// @param ground Made from the points of `content`. Both must outlive it.
    line_draper(const tin& ground, file_content& content)
        : ground_(ground),
          index_(face_tree::of(ground)),
          content_(content),
          reach_(std::sqrt(ground.area() / static_cast<double>(ground.faces().size())) / 20) {}

    /// Adds the stretches that become edges to the breaklines. Returns whether there are any.
    bool drape() {
        const std::size_t before = content_.breaklines.size();
        std::size_t edges = 0;
        std::size_t stretches = 0;
        std::size_t beyond = 0;
        for (const polyline& line : content_.flat_lines) {
            std::uint32_t from = no_face;
            bool follows = false;  // The stretch before this one became an edge.
            bool touches = false;
            for (std::size_t i = 0; i < line.size(); ++i) {
                const std::uint32_t to = point_at(line[i]);
                touches = touches || to != no_face || index_.find(line[i]) != no_face;
                if (to == from && to != no_face) {
                    continue;
                }
                stretches += i > 0 ? 1U : 0U;
                const bool edge = from != no_face && to != no_face;
                if (edge) {
                    add_stretch(from, to, follows);
                    ++edges;
                }
                follows = edge;
                from = to;
            }
            beyond += touches ? 0U : 1U;
        }
        report(edges, stretches, beyond);
        return content_.breaklines.size() > before;
    }

private:
    /// Calls `visit(point, place)` for the file's points in and around a box or a strip.
    template <class Visit>
    void for_each_point(const std::array<point2, 4>& corners, const Visit& visit) const {
        index_.search(corners, {}, [&](std::size_t f) {
            for (const std::uint32_t i : ground_.faces()[f]) {
                if (i < content_.points.size()) {
                    visit(i, to_point2(content_.points[i]));
                }
            }
        });
    }

    /// The nearest point within reach, or `no_face`.
    [[nodiscard]] std::uint32_t point_at(point2 place) const {
        std::pair nearest(reach_ * reach_, no_face);
        const point2 east{reach_, 0};
        const point2 north{0, reach_};
        for_each_point({place - east - north, place + east - north, place + east + north,
                        place - east + north},
                       [&](std::uint32_t i, point2 p) {
                           nearest = (std::min)(nearest, std::pair(dot(p - place, p - place), i));
                       });
        return nearest.second;
    }

    /// It passes through the points that lie on its way.
    void add_stretch(std::uint32_t from, std::uint32_t to, bool follows) {
        const point2 a = to_point2(content_.points[from]);
        const point2 b = to_point2(content_.points[to]);
        const double length = std::hypot(b.x - a.x, b.y - a.y);
        const point2 aside = (reach_ / length) * point2{a.y - b.y, b.x - a.x};
        std::vector<std::pair<double, std::uint32_t>> met;
        for_each_point({a - aside, b - aside, b + aside, a + aside},
                       [&](std::uint32_t i, point2 p) {
                           const double along = dot(p - a, b - a) / length;
                           if (along > reach_ && along < length - reach_ &&
                               std::abs(cross(b - a, p - a)) < length * reach_ / 10) {
                               const std::pair one(along, i);
                               if (const auto at = std::ranges::lower_bound(met, one);
                                   at == met.end() || *at != one) {
                                   met.insert(at, one);
                               }
                           }
                       });
        if (!follows) {
            content_.breaklines.push_back({from});
        }
        for (const auto& [along, i] : met) {
            content_.breaklines.back().push_back(i);
        }
        content_.breaklines.back().push_back(to);
    }

    void report(std::size_t edges, std::size_t stretches, std::size_t beyond) {
        content_.note(text("draped ", counted(content_.flat_lines.size(), "line"),
                           " without heights; stretches that join two surveyed points become ",
                           "edges (", edges, " of ", stretches,
                           "), and any others follow the ground"));
        if (beyond > 0) {
            content_.warn(0, text("no corner of ", counted(beyond, "line"),
                                  " without heights lies on the ground"));
        }
    }

    const tin& ground_;
    const face_tree& index_;
    file_content& content_;
    /// A line drawn through a point misses it by rounding or by hand: a twentieth of their spacing.
    double reach_;
};

}  // namespace earthwork::detail
