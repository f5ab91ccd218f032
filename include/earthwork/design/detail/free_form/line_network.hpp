#pragma once

// Outlines and lines as a planar graph, by snap rounding. Points within a tolerance become one, and
// a line bends through every point within that of it. So outlines that were drawn along each other
// share their edges, and leave no slivers between them. The boundary does not bend: points move
// onto it.

#include <earthwork/core/detail/index/box_tree.hpp>
#include <earthwork/core/detail/numeric/length.hpp>
#include <earthwork/core/point.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

namespace earthwork::detail::free_form {

/// Points in a row, by their indices.
using chain = std::vector<std::uint32_t>;
using point_pair = std::pair<std::uint32_t, std::uint32_t>;

[[nodiscard]] inline point2 nearest_between(point2 a, point2 b, point2 place) {
    const double squared = dot(b - a, b - a);
    return squared > 0 ? a + std::clamp(dot(place - a, b - a) / squared, 0.0, 1.0) * (b - a) : a;
}

[[nodiscard]] inline box box_round(point2 a, point2 b, double margin) {
    return {{(std::min)(a.x, b.x) - margin, (std::min)(a.y, b.y) - margin},
            {(std::max)(a.x, b.x) + margin, (std::max)(a.y, b.y) + margin}};
}

class line_network {
public:
    /// @param lines A single point is a line too. The first `rings` of them are the boundary.
    line_network(const std::vector<polyline>& lines, std::size_t rings, double tolerance)
        : tolerance_(tolerance), origin_(lines.front().front()) {
        for (std::size_t i = 0; i < rings; ++i) {
            add_line(lines[i], [](point2 p) { return p; });
        }
        const std::vector<point_pair> rim = segments();
        const box_tree rim_index = index_of(rim);
        for (std::size_t i = rings; i < lines.size(); ++i) {
            add_line(lines[i], [&](point2 p) {
                rim_index.search_in(box_round(p, p, tolerance), [&](std::size_t k) {
                    const point2 on =
                        nearest_between(points_[rim[k].first], points_[rim[k].second], p);
                    p = length_of(on - p) <= tolerance ? on : p;
                });
                return p;
            });
        }
        add_crossings();
        bend_lines();
    }

    [[nodiscard]] const std::vector<point2>& points() const { return points_; }

    /// One for each line given. They meet only at points of both.
    [[nodiscard]] const std::vector<chain>& chains() const { return chains_; }

private:
    using cell = std::pair<double, double>;

    [[nodiscard]] std::uint32_t weld(point2 place) {
        const cell home{std::floor((place.x - origin_.x) / tolerance_),
                        std::floor((place.y - origin_.y) / tolerance_)};
        for (const double east : {0, -1, 1}) {
            const auto end = cells_.upper_bound({home.first + east, home.second + 1});
            for (auto at = cells_.lower_bound({home.first + east, home.second - 1}); at != end;
                 ++at) {
                if (length_of(points_[at->second] - place) <= tolerance_) {
                    return at->second;
                }
            }
        }
        points_.push_back(place);
        return cells_.emplace(home, static_cast<std::uint32_t>(points_.size() - 1))->second;
    }

    template <class Move>
    void add_line(const polyline& line, const Move& moved) {
        chain& made = chains_.emplace_back();
        for (const point2 p : line) {
            made.push_back(weld(moved(p)));
        }
        made.erase(std::unique(made.begin(), made.end()), made.end());
    }

    [[nodiscard]] std::vector<point_pair> segments() const {
        std::vector<point_pair> all;
        for (const chain& line : chains_) {
            for (std::size_t i = 1; i < line.size(); ++i) {
                all.emplace_back(line[i - 1], line[i]);
            }
        }
        return all;
    }

    [[nodiscard]] box_tree index_of(const std::vector<point_pair>& all) const {
        return {all.size(), [&](std::size_t k) {
                    return box_round(points_[all[k].first], points_[all[k].second], 0);
                }};
    }

    void add_crossings() {
        const std::vector<point_pair> all = segments();
        const box_tree index = index_of(all);
        for (std::size_t i = 0; i < all.size(); ++i) {
            const point2 a = points_[all[i].first];
            const point2 b = points_[all[i].second];
            index.search_in(box_round(a, b, 0), [&](std::size_t j) {
                const point2 c = points_[all[j].first];
                const point2 d = points_[all[j].second];
                const double of_a = cross(d - c, a - c);
                const double of_b = cross(d - c, b - c);
                // Where an end lies by the other line, that end is their meeting.
                if (j > i && of_a * of_b < 0 && cross(b - a, c - a) * cross(b - a, d - a) < 0 &&
                    !is_by(a, b, c) && !is_by(a, b, d) && !is_by(c, d, a) && !is_by(c, d, b)) {
                    static_cast<void>(weld(a + of_a / (of_a - of_b) * (b - a)));
                }
            });
        }
    }

    [[nodiscard]] bool is_by(point2 a, point2 b, point2 place) const {
        return length_of(nearest_between(a, b, place) - place) <= tolerance_;
    }

    void bend_lines() {
        const box_tree index(points_.size(), [&](std::size_t k) {
            return box{points_[k], points_[k]};
        });
        for (chain& line : chains_) {
            chain bent{line.front()};
            for (std::size_t i = 1; i < line.size(); ++i) {
                const point2 a = points_[line[i - 1]];
                const point2 b = points_[line[i]];
                std::vector<std::pair<double, std::uint32_t>> met;
                index.search_in(box_round(a, b, tolerance_), [&](std::uint32_t k) {
                    if (k != line[i - 1] && k != line[i] && is_by(a, b, points_[k])) {
                        met.emplace_back(dot(points_[k] - a, b - a), k);
                    }
                });
                std::ranges::sort(met);
                for (const auto& one : met) {
                    bent.push_back(one.second);
                }
                bent.push_back(line[i]);
            }
            line = std::move(bent);
        }
    }

    double tolerance_;
    point2 origin_;
    std::vector<point2> points_;
    std::multimap<cell, std::uint32_t> cells_;
    std::vector<chain> chains_;
};

}  // namespace earthwork::detail::free_form
