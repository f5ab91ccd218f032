#pragma once

// The TIN of a corridor: the constrained Delaunay triangulation of its ribs and of the lines that
// join like points of neighbouring ribs, less the faces outside the road. Being one triangulation,
// it cannot overlap itself however the road folds. A face is inside if it lies between two
// neighbouring ribs, or closes the seam of a fold.

#include <earthwork/road/detail/corridor/corridor.hpp>
#include <earthwork/terrain/make_tin.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include <algorithm>
#include <cstdint>
#include <vector>

namespace earthwork::detail {

class corridor_mesh {
public:
    corridor_mesh(const corridor& road, double spacing, const execution& run)
        : ribs_(road.ribs().size() - (road.closed() ? 1 : 0)),
          closed_(road.closed()),
          spacing_(spacing),
          options_{.run = run} {
        const road_rib& first = road.ribs().front();
        along_.resize(first.sides[0].points.size() + first.sides[1].points.size());
        for (std::size_t i = 0; i < ribs_; ++i) {
            add_rib(road.ribs()[i], i);
        }
        for (breakline& line : along_) {
            if (closed_) {
                line.push_back(line.front());
            }
            options_.breaklines.push_back(std::move(line));
        }
    }

    [[nodiscard]] tin make() && {
        const tin all = triangulate(points_, options_);
        constexpr std::uint32_t unused = 0xffffffff;
        std::vector<std::uint32_t> numbers(all.vertices().size(), unused);
        std::vector<point3> vertices;
        std::vector<face> faces;
        for (face f : all.faces()) {
            if (!is_inside(f, all.vertices())) {
                continue;
            }
            for (std::uint32_t& v : f) {
                if (numbers[v] == unused) {
                    numbers[v] = static_cast<std::uint32_t>(vertices.size());
                    vertices.push_back(all.vertices()[v]);
                }
                v = numbers[v];
            }
            faces.push_back(f);
        }
        return make_tin(std::move(vertices), std::move(faces));
    }

private:
    /// Of the spacing: points of a rib that are closer are one.
    static constexpr double least_step = 1e-3;

    struct point_source {
        std::size_t rib;
        double fold = -1;  ///< Its offset, if it is the end of a folded rib.
    };

    void add_rib(const road_rib& rib, std::size_t number) {
        const point2 right = right_of(direction_of(rib.azimuth));
        const std::size_t centre = points_.size();
        points_.push_back({rib.centre.x, rib.centre.y, rib.sides[0].points.front().height});
        sources_.push_back({number});
        auto line = along_.begin();
        for (std::size_t side = 0; side < 2; ++side) {
            const half_section& half = rib.sides.at(side);
            breakline across{points_[centre]};
            double reached = 0;
            for (const auto [offset, height] : half.points) {
                if (offset > reached + least_step * spacing_) {
                    reached = offset;
                    const point2 place = rib.centre + (side == 0 ? -offset : offset) * right;
                    across.push_back({place.x, place.y, height});
                    points_.push_back(across.back());
                    sources_.push_back({number});
                }
                (line++)->push_back(across.back());
            }
            if (half.end == half_end::folded) {
                (across.size() > 1 ? sources_.back() : sources_[centre]).fold = reached;
            }
            if (across.size() > 1) {
                options_.breaklines.push_back(std::move(across));
            }
        }
    }

    [[nodiscard]] std::size_t ribs_apart(std::size_t a, std::size_t b) const {
        const std::size_t apart = a > b ? a - b : b - a;
        return closed_ ? (std::min)(apart, ribs_ - apart) : apart;
    }

    [[nodiscard]] bool is_inside(const face& f, std::span<const point3> vertices) const {
        std::size_t span = 0;
        std::size_t folds = 0;
        double deepest = 0;
        double longest = 0;
        bool added = false;  // Lines cross only in a fold.
        for (std::size_t i = 0; i < 3; ++i) {
            const std::uint32_t a = f[i];
            const std::uint32_t b = f[(i + 1) % 3];
            longest =
                (std::max)(longest, plan_distance(to_point2(vertices[a]), to_point2(vertices[b])));
            added = added || a >= sources_.size();
            folds += a >= sources_.size() || sources_[a].fold >= 0 ? 1U : 0U;
            deepest = (std::max)(deepest, a < sources_.size() ? sources_[a].fold : 0);
            if ((std::max)(a, b) < sources_.size()) {
                span = (std::max)(span, ribs_apart(sources_[a].rib, sources_[b].rib));
            }
        }
        if (span <= 1) {
            return span == 1 || added;
        }
        return folds > 0 && (span == 2 || longest < 3 * spacing_ + (folds == 3 ? deepest : 0));
    }

    std::size_t ribs_;
    bool closed_;
    double spacing_;
    triangulation_options options_;
    std::vector<point3> points_;
    std::vector<point_source> sources_;  ///< For each point.
    std::vector<breakline> along_;
};

}  // namespace earthwork::detail
