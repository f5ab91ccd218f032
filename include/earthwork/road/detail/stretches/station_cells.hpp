#pragma once

// Shares the plan out among the stretches between section lines. Nodes stand along the centre line,
// one at each section and more between. A place belongs to the Voronoi cell of the nearest node,
// and the cell of a section is cut in two by the section's line. So stretches meet exactly on those
// lines, as far out as no other part of the road is nearer, and beyond on about the medial axis.
//
// A cell's sides are the bisectors to its Delaunay neighbours, and a greedy walk over those finds
// the nearest node (Bose and Morin, 2004). Invariant: the cells are convex and cover the site once.

#include <earthwork/terrain/alignment.hpp>
#include <earthwork/terrain/detail/alignment/clothoid.hpp>
#include <earthwork/terrain/detail/overlay/piece.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

namespace earthwork::detail {

/// Whether nodes are added between the sections, to follow the medial axis closely.
enum class node_spacing : std::uint8_t { sections_only, close };

class station_cells {
public:
    /// The half-plane that is nearer a node than its neighbour.
    struct side {
        std::size_t neighbour;
        point2 middle;
        point2 inwards;

        [[nodiscard]] double depth(point2 place) const { return dot(place - middle, inwards); }
    };

    /// Part 0 is before the first section, part i between sections i - 1 and i, and the last part
    /// after the last section.
    struct node {
        double station;
        point2 place;  ///< From the origin.
        point2 ahead;
        std::size_t part_behind;
        std::size_t part_ahead;
        std::vector<side> sides{};  ///< None if it stands on another node.
    };

    /// @param stations Of the sections, rising; two or more.
    /// @param site Holds every place that will be asked about.
    station_cells(const alignment& line, std::span<const double> stations, box site,
                  node_spacing spacing)
        : origin_{std::round(line.bounds().centre().x), std::round(line.bounds().centre().y)},
          closed_(line.is_closed() && stations.front() == line.first_station() &&
                  stations.back() == line.last_station()) {
        assert(stations.size() >= 2);
        site.extend(line.bounds());
        const double longest = spacing == node_spacing::close ? line.length() / 256 : HUGE_VAL;
        std::vector<double> steps(stations.size() - 1, longest);
        place_nodes(line, stations, steps);
        link_nodes(site);
        if (spacing == node_spacing::close && shorten_steps(steps, line.length())) {
            place_nodes(line, stations, steps);
            link_nodes(site);
        }
    }

    [[nodiscard]] point2 origin() const { return origin_; }
    [[nodiscard]] bool closed() const { return closed_; }
    [[nodiscard]] std::size_t part_count() const { return section_nodes_.size() + 1; }
    [[nodiscard]] const std::vector<node>& nodes() const { return nodes_; }

    /// @param start Any node; one that is close saves steps.
    [[nodiscard]] std::size_t nearest(point2 place, std::size_t start) const {
        const auto squared = [&](std::size_t i) {
            return dot(place - nodes_[i].place, place - nodes_[i].place);
        };
        std::size_t best = nodes_[start].sides.empty() ? first_linked_ : start;
        for (std::size_t last = nodes_.size(); best != last;) {
            last = best;
            double least = squared(best);
            for (const side& one : nodes_[last].sides) {
                if (const double other = squared(one.neighbour); other < least) {
                    least = other;
                    best = one.neighbour;
                }
            }
        }
        return best;
    }

    /// How far a section's line runs before another part of the road is nearer. May be infinite.
    /// @param hand 1 for the right, and -1 for the left.
    [[nodiscard]] double reach(std::size_t section, double hand) const {
        const node& own = nodes_[section_nodes_[section]];
        const point2 way = hand * right_of(own.ahead);
        for (std::size_t cell = nearest(own.place, section_nodes_[section]);;) {
            double least = HUGE_VAL;
            for (const side& one : nodes_[cell].sides) {
                if (const double rate = -dot(way, one.inwards);
                    rate > 0 && one.depth(own.place) / rate < least) {
                    least = one.depth(own.place) / rate;
                    cell = one.neighbour;
                }
            }
            // At a corner the line runs between the cells of its own two stretches.
            const node& next = nodes_[cell];
            const bool adjoins =
                next.part_behind == next.part_ahead &&
                (next.part_ahead == own.part_behind || next.part_ahead == own.part_ahead);
            if (std::isinf(least) || !adjoins || dot(next.ahead, own.ahead) < corner_cosine) {
                return (std::max)(least, 0.0);
            }
        }
    }

private:
    /// Of half the sharpest corner that a section may stand on: 120 degrees.
    static constexpr double corner_cosine = 0.5;

    void place_nodes(const alignment& line, std::span<const double> stations,
                     std::span<const double> steps) {
        nodes_.clear();
        section_nodes_.clear();
        const auto add = [&](double station, std::size_t behind, std::size_t ahead) {
            const alignment_point at = line.at(station);
            nodes_.push_back(
                {station, at.place - origin_, direction_of(at.azimuth), behind, ahead});
        };
        for (std::size_t i = 0; i + 1 < stations.size(); ++i) {
            section_nodes_.push_back(nodes_.size());
            add(stations[i], i, i + 1);
            const double length = stations[i + 1] - stations[i];
            const auto count = static_cast<std::size_t>(std::ceil(length / steps[i]));
            for (std::size_t k = 1; k < count; ++k) {
                add(stations[i] + length * static_cast<double>(k) / static_cast<double>(count),
                    i + 1, i + 1);
            }
        }
        const std::size_t last = stations.size() - 1;
        section_nodes_.push_back(closed_ ? 0 : nodes_.size());
        if (closed_) {
            nodes_.front().part_behind = last;
        } else {
            add(stations.back(), last, last + 1);
        }
    }

    /// Four corners, too far out to be nearest to any of the site, give a straight road triangles.
    void link_nodes(const box& site) {
        std::vector<point3> points;
        points.reserve(nodes_.size() + 4);
        for (const node& one : nodes_) {
            points.push_back({one.place.x, one.place.y, 0});
        }
        const double out = 4 * (site.size().x + site.size().y) + 4;
        for (const double x : {-out, out}) {
            points.insert(points.end(), {{x, -out, 0}, {x, out, 0}});
        }
        const tin mesh = triangulate(points, {.run = {.threads = 1}});
        for (const face& f : mesh.faces()) {
            for (std::size_t i = 0; i < 3; ++i) {
                const std::size_t from = f[i];
                const std::size_t to = f[(i + 1) % 3];
                if ((std::max)(from, to) < nodes_.size()) {
                    const point2 a = nodes_[from].place;
                    const point2 b = nodes_[to].place;
                    nodes_[from].sides.push_back({to, 0.5 * (a + b), a - b});
                    first_linked_ = from;
                }
            }
        }
    }

    /// Where the road comes back on itself, the nodes must be close for the gap between.
    bool shorten_steps(std::vector<double>& steps, double length) const {
        constexpr double most_nodes = 50'000;
        bool any = false;
        for (const node& one : nodes_) {
            for (const side& other : one.sides) {
                const double gap = std::sqrt(dot(other.inwards, other.inwards));
                const double along = std::abs(nodes_[other.neighbour].station - one.station);
                if ((closed_ ? (std::min)(along, length - along) : along) < 1.3 * gap) {
                    continue;
                }
                const double wanted = (std::max)(gap / 16, length / most_nodes);
                for (const std::size_t part : {one.part_behind, one.part_ahead}) {
                    if (part > 0 && part <= steps.size() && wanted < steps[part - 1]) {
                        steps[part - 1] = wanted;
                        any = true;
                    }
                }
            }
        }
        return any;
    }

    point2 origin_;
    bool closed_;
    std::vector<node> nodes_;
    std::vector<std::size_t> section_nodes_;
    std::size_t first_linked_ = 0;
};

}  // namespace earthwork::detail
