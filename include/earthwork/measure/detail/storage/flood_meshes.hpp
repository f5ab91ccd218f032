#pragma once

// A TIN or a grid as the flood sees it: numbered triangles, anticlockwise and from a local origin,
// each with the triangle across its side from corner i to corner i + 1, or `no_face`.

#include <earthwork/core/detail/numeric/predicates.hpp>
#include <earthwork/terrain/detail/index/tin_locator.hpp>
#include <earthwork/terrain/detail/overlay/lattice.hpp>
#include <earthwork/terrain/detail/sampling/profile_cutter.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

namespace earthwork::detail {

/// Where water crosses a side that has no neighbour: at `sill`, into a face or else off the survey.
struct rim_crossing {
    point3 sill;
    std::uint32_t into;
};

/// The TIN must outlive it.
class tin_flood_mesh {
public:
    tin_flood_mesh(const tin& mesh, point2 origin)
        : mesh_(&mesh),
          vertices_(mesh.vertices()),
          faces_(mesh.faces()),
          neighbours_(mesh.neighbours()),
          origin_(origin) {}

    [[nodiscard]] std::size_t size() const { return faces_.size(); }

    [[nodiscard]] triangle corners(std::uint32_t f) const {
        const auto local = [&](std::size_t i) {
            const point3& p = vertices_[faces_[f][i]];
            return point3{p.x - origin_.x, p.y - origin_.y, p.z};
        };
        return {local(0), local(1), local(2)};
    }

    [[nodiscard]] face beside(std::uint32_t f) const { return neighbours_[f]; }

    /// The one that holds the origin, or `no_face`.
    [[nodiscard]] std::uint32_t first() const { return tin_locator(*mesh_).locate(origin_); }

    /// A wall is a rim with other faces just beyond it, and water crosses at the higher of the two.
    [[nodiscard]] std::vector<rim_crossing> beyond(const point3& a, const point3& b) const {
        const point2 way = to_point2(b) - to_point2(a);
        const double length = std::hypot(way.x, way.y);
        // Wider than the crack that rounding opens along a wall, and than any that holds no water.
        const double crack =
            1e-7 + 100 * coordinate_rounding * (std::abs(origin_.x) + std::abs(origin_.y));
        const point2 out = crack / length * point2{way.y, -way.x};
        const point2 from = to_point2(a) + out;
        const line_cutter cutter(from, from + way, length);
        const auto on_side = [&](double station, double least) {
            const point2 place = to_point2(a) + station / length * way;
            return point3{place.x, place.y,
                          (std::max)(std::lerp(a.z, b.z, station / length), least)};
        };
        std::vector<rim_crossing> found;
        std::vector<profile_stretch> over;
        face_tree::of(*mesh_).search({from, from + way, from + way}, origin_, [&](std::uint32_t f) {
            const std::size_t before = over.size();
            cutter.cut(corners(f), over);
            if (over.size() > before) {
                found.push_back({lowest_top(over.back(), on_side), f});
            }
        });
        std::ranges::sort(over, {}, [](const profile_stretch& s) { return s.start.station; });
        over.push_back({{length, 0}, {length, 0}});
        double reach = 0;
        for (const profile_stretch& s : over) {
            // At a sharp corner the line beyond the side overshoots the faces by some cracks.
            if (s.start.station > reach + (over.size() > 1 ? 1000 * crack : 0)) {
                found.push_back({on_side(a.z < b.z ? reach : s.start.station, -HUGE_VAL), no_face});
            }
            reach = (std::max)(reach, s.end.station);
        }
        return found;
    }

private:
    /// The lowest point of the higher of two straight lines is at an end, or where they cross.
    template <class OnSide>
    [[nodiscard]] static point3 lowest_top(const profile_stretch& s, const OnSide& on_side) {
        const point3 start = on_side(s.start.station, s.start.height);
        const point3 end = on_side(s.end.station, s.end.height);
        point3 best = start.z < end.z ? start : end;
        const double first = s.start.height - on_side(s.start.station, -HUGE_VAL).z;
        const double last = s.end.height - on_side(s.end.station, -HUGE_VAL).z;
        if (first * last < 0) {
            const point3 met = on_side(
                std::lerp(s.start.station, s.end.station, first / (first - last)), -HUGE_VAL);
            best = met.z < best.z ? met : best;
        }
        return best;
    }

    const tin* mesh_;
    std::span<const point3> vertices_;
    std::span<const face> faces_;
    std::span<const face> neighbours_;
    point2 origin_;
};

/// Triangle 2c has the south side of cell c as its side 0, and 2c + 1 the north side. The diagonal
/// is side 2 where it rises, and side 1 where it falls. The grid must outlive it.
class grid_flood_mesh {
public:
    grid_flood_mesh(const grid_view& nodes, point2 origin)
        : nodes_(&nodes), lines_(nodes.layout(), origin) {
        if (2 * static_cast<double>(lines_.columns.cells) *
                static_cast<double>(lines_.rows.cells) >=
            no_face) {
            throw invalid_input("storage takes a grid of up to 2,000 million cells");
        }
    }

    [[nodiscard]] std::size_t size() const { return 2 * lines_.columns.cells * lines_.rows.cells; }

    [[nodiscard]] triangle corners(std::uint32_t f) const {
        const auto [column, row] = cell_of(f);
        const std::size_t north = f % 2;
        const auto node = [&](std::size_t c, std::size_t r) {
            const point2 place = lines_.node(c, r);
            return point3{place.x, place.y, nodes_->height(c, r)};
        };
        const std::size_t west = column + north;  // As seen from its side 0.
        const std::size_t east = column + 1 - north;
        return {node(west, row + north), node(east, row + north),
                node(rises(column, row) ? east : west, row + 1 - north)};
    }

    [[nodiscard]] face beside(std::uint32_t f) const {
        const auto [column, row] = cell_of(f);
        const bool north = f % 2 != 0;
        const bool rising = rises(column, row);
        const std::uint32_t over = number(column, north ? row + 1 : row - 1, !north);
        const bool east = north != rising;
        const std::size_t next = east ? column + 1 : column - 1;
        const std::uint32_t aside =
            has_cell(next, row) ? number(next, row, rises(next, row) == east) : no_face;
        return rising ? face{over, aside, f ^ 1U} : face{over, f ^ 1U, aside};
    }

    [[nodiscard]] std::uint32_t first() const {
        const std::size_t column = lines_.columns.cell_at(lines_.columns.offset_of({}));
        const std::size_t row = lines_.rows.cell_at(lines_.rows.offset_of({}));
        const std::uint32_t f = number(column, row, false);
        if (f == no_face) {
            return no_face;
        }
        const triangle t = corners(f);
        const std::size_t side = rises(column, row) ? 2 : 1;
        return orientation(to_point2(t[side]), to_point2(t[(side + 1) % 3]), {}) >= 0 ? f : f + 1;
    }

    [[nodiscard]] static std::vector<rim_crossing> beyond(const point3& a, const point3& b) {
        return {{a.z < b.z ? a : b, no_face}};
    }

private:
    [[nodiscard]] std::pair<std::size_t, std::size_t> cell_of(std::uint32_t f) const {
        const auto columns = static_cast<std::uint32_t>(lines_.columns.cells);
        return {f / 2 % columns, f / 2 / columns};
    }

    [[nodiscard]] bool rises(std::size_t column, std::size_t row) const {
        return nodes_->diagonal_of(column, row) == diagonal::rising;
    }

    [[nodiscard]] bool has_cell(std::size_t column, std::size_t row) const {
        return column < lines_.columns.cells && row < lines_.rows.cells &&
               !std::isnan(nodes_->height(column, row) + nodes_->height(column + 1, row) +
                           nodes_->height(column, row + 1) + nodes_->height(column + 1, row + 1));
    }

    [[nodiscard]] std::uint32_t number(std::size_t column, std::size_t row, bool north) const {
        return has_cell(column, row)
                   ? static_cast<std::uint32_t>(2 * (row * lines_.columns.cells + column) +
                                                (north ? 1 : 0))
                   : no_face;
    }

    const grid_view* nodes_;
    lattice lines_;
};

}  // namespace earthwork::detail
