#pragma once

// The sides of a design's faces, paired in plan, so that a vertical step is no part of the rim.
// Invariant: the sides without a partner are the boundary of a sum of triangles, so as many of them
// leave each place as reach it, and they fall into closed loops.

#include <earthwork/terrain/tin.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Side `3 f + i` runs from corner i of face f to the next. The TIN must outlive it.
class mesh_sides {
public:
    using side_loop = std::vector<std::uint32_t>;

    explicit mesh_sides(const tin& mesh) : mesh_(&mesh) {
        std::multimap<std::pair<plan_key, plan_key>, std::uint32_t> open;
        for (std::uint32_t side = 0; side < count(); ++side) {
            if (mesh.neighbours()[side / 3][side % 3] != no_face) {
                continue;
            }
            const auto other = open.find({key_of(to(side)), key_of(from(side))});
            if (other == open.end()) {
                open.emplace(std::pair(key_of(from(side)), key_of(to(side))), side);
            } else {
                steps_.emplace_back(other->second, side);
                open.erase(other);
            }
        }
        std::multimap<plan_key, std::uint32_t> leaving;
        for (const auto& [ends, side] : open) {
            leaving.emplace_hint(leaving.end(), ends.first, side);
        }
        trace_loops(std::move(leaving));
    }

    [[nodiscard]] std::uint32_t count() const {
        return static_cast<std::uint32_t>(3 * mesh_->faces().size());
    }
    [[nodiscard]] std::uint32_t first_vertex(std::uint32_t side) const {
        return mesh_->faces()[side / 3][side % 3];
    }
    [[nodiscard]] std::uint32_t last_vertex(std::uint32_t side) const {
        return mesh_->faces()[side / 3][(side + 1) % 3];
    }
    [[nodiscard]] const point3& from(std::uint32_t side) const {
        return mesh_->vertices()[first_vertex(side)];
    }
    [[nodiscard]] const point3& to(std::uint32_t side) const {
        return mesh_->vertices()[last_vertex(side)];
    }

    /// Sides that lie over one another, and whose faces are not neighbours.
    [[nodiscard]] const std::vector<std::pair<std::uint32_t, std::uint32_t>>& steps() const {
        return steps_;
    }

    /// The rim, as loops that pass no place twice, with the faces on their left. The largest is
    /// first.
    [[nodiscard]] const std::vector<side_loop>& loops() const { return loops_; }

    /// The same as closed lines.
    [[nodiscard]] std::vector<polyline> limits() const {
        std::vector<polyline> lines;
        for (const side_loop& loop : loops_) {
            polyline& line = lines.emplace_back(1, to_point2(from(loop.front())));
            for (const std::uint32_t side : loop) {
                line.push_back(to_point2(to(side)));
            }
        }
        return lines;
    }

private:
    using plan_key = std::pair<double, double>;

    [[nodiscard]] static plan_key key_of(const point3& p) { return {p.x, p.y}; }

    /// Walks on, and cuts a loop off the path whenever it comes back to a place on it.
    void trace_loops(std::multimap<plan_key, std::uint32_t> leaving) {
        std::multimap<double, side_loop> by_size;
        side_loop path;
        std::map<plan_key, std::size_t> on_path;
        while (!leaving.empty()) {
            const auto next =
                path.empty() ? leaving.begin() : leaving.find(key_of(to(path.back())));
            if (next == leaving.end()) {  // Only where a caller's own neighbours are wrong.
                path.clear();
                on_path.clear();
                continue;
            }
            on_path[next->first] = path.size();
            path.push_back(next->second);
            leaving.erase(next);
            if (const auto back = on_path.find(key_of(to(path.back()))); back != on_path.end()) {
                side_loop loop(path.begin() + static_cast<std::ptrdiff_t>(back->second),
                               path.end());
                path.resize(back->second);
                for (const std::uint32_t side : loop) {
                    on_path.erase(key_of(from(side)));
                }
                if (const double area = area_unless_crack(loop); area > 0) {
                    by_size.emplace(-area, std::move(loop));
                }
            }
        }
        for (auto& [size, loop] : by_size) {
            loops_.push_back(std::move(loop));
        }
    }

    /// 0 for what is left of a sliver that rounding turned over.
    [[nodiscard]] double area_unless_crack(const side_loop& loop) const {
        constexpr double crack_width = 1e-8;  // Of the mesh's extent.
        const point2 origin = to_point2(from(loop.front()));
        double twice_area = 0;
        double length = 0;
        for (const std::uint32_t side : loop) {
            const point2 a = to_point2(from(side)) - origin;
            const point2 b = to_point2(to(side)) - origin;
            twice_area += cross(a, b);
            length += std::hypot(b.x - a.x, b.y - a.y);
        }
        const point2 extent = mesh_->bounds().size();
        const double area = std::abs(twice_area) / 2;
        return area > crack_width * (extent.x + extent.y) * length ? area : 0;
    }

    const tin* mesh_;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> steps_;
    std::vector<side_loop> loops_;
};

}  // namespace earthwork::detail
