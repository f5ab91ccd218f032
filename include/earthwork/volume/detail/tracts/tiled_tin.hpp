#pragma once

#include <earthwork/terrain/detail/index/face_tree.hpp>
#include <earthwork/volume/detail/tracts/cell_frame.hpp>
#include <earthwork/volume/detail/tracts/cell_pieces.hpp>
#include <earthwork/volume/detail/tracts/height_sums.hpp>
#include <earthwork/volume/detail/tracts/slab.hpp>

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace earthwork::detail {

/// The faces of a TIN under one tile of the site. As the search enters smaller polygons, it keeps a
/// stack of ever shorter lists of the faces that may reach them. The TIN and the frame must outlive
/// it.
class tiled_tin {
public:
    tiled_tin(const tin& mesh, point2 origin, const cell_frame& frame)
        : mesh_(&mesh), origin_(origin), frame_(&frame) {}

    void load(const cell_window& tile) {
        if (!cell_frame::box_of(held_).contains(cell_frame::box_of(tile))) {
            // Where faces are few, those of the next tiles to the east come at little more cost.
            const bool few = !held_.empty() && held_count_ * tile.columns() < 100 * held_.columns();
            held_ = tile;
            held_.east += few ? 15 * tile.columns() : 0;
            read_faces();
        }
        listed_.resize(held_count_);
        std::iota(listed_.begin(), listed_.end(), 0U);
        starts_.assign(1, 0);
    }

    /// Keeps the faces that may reach a polygon within the last, until `leave`.
    /// @param outer The slab of that last polygon.
    [[nodiscard]] slab enter(const framed_polygon& polygon, const slab& outer) {
        const std::size_t first = starts_.back();
        const std::size_t end = listed_.size();
        listed_.resize(2 * end - first);
        std::uint32_t* const listed = listed_.data();
        const box reach = polygon.reach;
        std::size_t kept = end;
        for (std::size_t i = first; i < end; ++i) {
            listed[kept] = listed[i];
            kept += static_cast<std::size_t>(gap_between(reaches_[listed[i]], reach) < 0);
        }
        listed_.resize(kept);
        starts_.push_back(end);
        if (count() <= few_faces) {
            return close_slab(polygon);
        }
        if (outer.cover == coverage::whole) {
            return loose_slab(polygon, coverage::whole);
        }
        if (std::ranges::any_of(rim_, [&](const line_segment& s) { return meets(s, reach); })) {
            return loose_slab(polygon, coverage::unsure);
        }
        // With no rim in it, the polygon is covered whole if any place near it is.
        const auto within = [&](std::uint32_t f) { return excess(reaches_[f], reach) <= 0; };
        return std::ranges::any_of(list(), within) ? loose_slab(polygon, coverage::whole)
                                                   : close_slab(polygon);
    }

    void leave() {
        listed_.resize(starts_.back());
        starts_.pop_back();
    }

    /// Of the faces that may reach the last polygon entered.
    [[nodiscard]] std::size_t count() const { return listed_.size() - starts_.back(); }

    /// Calls `visit(part, face)` for the part of a polygon over each face, with the TIN's heights
    /// as both ground and design.
    template <class Visit>
    void split(const framed_polygon& polygon, const Visit& visit) const {
        piece part;
        for (const std::uint32_t f : list()) {
            if (cut_out(polygon, f, part)) {
                visit(part, faces_[f]);
            }
        }
    }

    /// Over a polygon that it covers whole.
    [[nodiscard]] height_summary summary_over(const framed_polygon& polygon, double base,
                                              tract_detail detail) const {
        const point3 anchor{polygon.outline[0].x, polygon.outline[0].y, base};
        height_sums sums;
        const auto seen = [&](const point3& p) {
            return height_point<double>{p.x - anchor.x, p.y - anchor.y, p.z - anchor.z};
        };
        piece part;
        for (const std::uint32_t f : list()) {
            if (polygon.fills_reach && excess(reaches_[f], polygon.reach) <= 0) {
                const auto& [a, b, c] = faces_[f];
                const double area =
                    cross(to_point2(b) - to_point2(a), to_point2(c) - to_point2(a)) / 2;
                if (detail == tract_detail::centres) {
                    sums.add(seen(a), seen(b), seen(c), area);
                } else {
                    sums.area += area;
                    sums.z += area * ((a.z - base) + (b.z - base) + (c.z - base)) * (1.0 / 3);
                }
            } else if (cut_out(polygon, f, part)) {
                add_ground(sums, part, anchor);
            }
        }
        return summary_of(sums, base);
    }

    /// At a corner of a polygon that it covers whole.
    [[nodiscard]] double height_at(point2 place, const framed_polygon& polygon) const {
        double nearest = HUGE_VAL;
        double height = no_height;
        split(polygon, [&](const piece& part, const triangle&) {
            for (const corner& c : part) {
                if (const double square = dot(c.place() - place, c.place() - place);
                    square < nearest) {
                    nearest = square;
                    height = c.ground;
                }
            }
        });
        return height;
    }

private:
    /// More faces than this are small beside the polygon, and need not be clipped to bound it.
    static constexpr std::size_t few_faces = 24;

    /// Below zero where two boxes overlap.
    [[nodiscard]] static double gap_between(const box& a, const box& b) {
        using simd::maximum;
        return maximum(maximum(a.low.x - b.high.x, b.low.x - a.high.x),
                       maximum(a.low.y - b.high.y, b.low.y - a.high.y));
    }

    /// How far `inner` sticks out of `outer`.
    [[nodiscard]] static double excess(const box& inner, const box& outer) {
        return gap_between({inner.high, inner.low}, outer);
    }

    void read_faces() {
        listed_.clear();
        face_tree::of(*mesh_).search(frame_->corners_of(held_), origin_,
                                     [&](std::uint32_t f) { listed_.push_back(f); });
        const std::span<const std::uint32_t> found = listed_;
        const std::span<const face> faces = mesh_->faces();
        const std::span<const face> neighbours = mesh_->neighbours();
        const std::span<const point3> vertices = mesh_->vertices();
        const cell_frame frame = *frame_;
        const point2 origin = origin_;
        if (faces_.size() < found.size()) {
            faces_.resize(found.size());
            reaches_.resize(found.size());
        }
        held_count_ = found.size();
        rim_.clear();
        for (std::size_t i = 0; i < found.size(); ++i) {
            // Faces lie in order of place, but vertices in the caller's order, all over memory.
            prefetch(&faces[found[(std::min)(i + 64, found.size() - 1)]]);
            const face& later = faces[found[(std::min)(i + 32, found.size() - 1)]];
            box reach;
            EARTHWORK_UNROLL_SHORT
            for (std::size_t k = 0; k < 3; ++k) {
                prefetch(&vertices[later[k]].y);
                const point3& p = vertices[faces[found[i]][k]];
                const point2 place = to_point2(p) - origin;
                faces_[i][k] = {place.x, place.y, p.z};
                reach.extend(frame.unsnapped(place));
            }
            reaches_[i] = reach;
            if (const auto [a, b, c] = neighbours[found[i]]; (std::max)({a, b, c}) == no_face) {
                add_rim(faces_[i], neighbours[found[i]]);
            }
        }
    }

    void add_rim(const triangle& corners, const face& neighbours) {
        for (std::size_t k = 0; k < 3; ++k) {
            if (neighbours[k] == no_face) {
                rim_.push_back({frame_->unsnapped(to_point2(corners[k])),
                                frame_->unsnapped(to_point2(corners[(k + 1) % 3]))});
            }
        }
    }

    [[nodiscard]] std::span<const std::uint32_t> list() const {
        return std::span(listed_).subspan(starts_.back());
    }

    /// False if the face has no part in the polygon.
    bool cut_out(const framed_polygon& polygon, std::size_t f, piece& part) const {
        const box& own = reaches_[f];
        if (gap_between(own, polygon.reach) > 0) {
            return false;
        }
        if (polygon.fills_reach) {
            assign(part, faces_[f]);
            if (excess(own, polygon.reach) > 0) {
                clip_to_reach(part, own, polygon.reach);
            }
            return !part.empty();
        }
        part = polygon.outline;
        clip_to(part, faces_[f]);
        const facet flat = facet::through(faces_[f]);
        for (corner& c : part) {
            c.ground = c.design = flat.height(c.place());
        }
        return !part.empty();
    }

    void clip_to_reach(piece& part, const box& own, const box& reach) const {
        for (const auto axis : {&point2::x, &point2::y}) {
            const auto at = [&](const corner& c) { return frame_->unsnapped(c.place()).*axis; };
            if (own.low.*axis < reach.low.*axis) {
                clip(
                    piece(part), [&](const corner& c) { return at(c) - reach.low.*axis; }, part);
            }
            if (own.high.*axis > reach.high.*axis) {
                clip(
                    piece(part), [&](const corner& c) { return reach.high.*axis - at(c); }, part);
            }
        }
    }

    /// Adds a triangle's normal, which is as long as twice its area.
    static void add_normal(point3& sum, const triangle& t) {
        const point3 u{t[1].x - t[0].x, t[1].y - t[0].y, t[1].z - t[0].z};
        const point3 v{t[2].x - t[0].x, t[2].y - t[0].y, t[2].z - t[0].z};
        sum = {sum.x + u.y * v.z - v.y * u.z, sum.y + v.x * u.z - u.x * v.z,
               sum.z + u.x * v.y - v.x * u.y};
    }

    [[nodiscard]] static point2 slope_of(const point3& normal) {
        return normal.z > 0 ? (-1 / normal.z) * to_point2(normal) : point2{};
    }

    /// From whole faces. A sample of them gives the slope.
    [[nodiscard]] slab loose_slab(const framed_polygon& polygon, coverage cover) const {
        point3 normal;
        for (std::size_t i = 0; i < count(); i += 1 + count() / few_faces) {
            add_normal(normal, faces_[list()[i]]);
        }
        const point2 slope = slope_of(normal);
        const auto level = [&](const point3& p) { return p.z - dot(slope, to_point2(p)); };
        double low = HUGE_VAL;
        double high = -HUGE_VAL;
        for (const std::uint32_t f : list()) {
            using simd::maximum;
            using simd::minimum;
            const double a = level(faces_[f][0]);
            const double b = level(faces_[f][1]);
            const double c = level(faces_[f][2]);
            low = minimum(low, minimum(a, minimum(b, c)));
            high = maximum(high, maximum(a, maximum(b, c)));
        }
        const point2 anchor = polygon.outline[0].place();
        return {cover, anchor, slope, low + dot(slope, anchor), high + dot(slope, anchor)};
    }

    /// From the faces' parts, which also tell how much is covered. Drops the faces that have none.
    [[nodiscard]] slab close_slab(const framed_polygon& polygon) {
        points_.clear();
        point3 normal;
        piece part;
        std::size_t kept = starts_.back();
        for (std::size_t i = kept; i < listed_.size(); ++i) {
            if (!cut_out(polygon, listed_[i], part)) {
                continue;
            }
            listed_[kept++] = listed_[i];
            const std::size_t first = points_.size();
            for (const corner& c : part) {
                points_.push_back({c.x, c.y, c.ground});
            }
            for (std::size_t k = first + 2; k < points_.size(); ++k) {
                add_normal(normal, {points_[first], points_[k - 1], points_[k]});
            }
        }
        listed_.resize(kept);
        if (points_.empty()) {
            return {coverage::none};
        }
        const bool whole = area_lacking(polygon.area, normal.z / 2) == 0;
        slab found{whole ? coverage::whole : coverage::unsure, polygon.outline[0].place(),
                   slope_of(normal)};
        for (const point3& p : points_) {
            found.extend(to_point2(p), p.z);
        }
        return found;
    }

    const tin* mesh_;
    point2 origin_;
    const cell_frame* frame_;
    cell_window held_;
    std::vector<triangle> faces_;  ///< All that may reach `held_`.
    std::size_t held_count_ = 0;
    std::vector<line_segment> rim_;      ///< In cells.
    std::vector<box> reaches_;           ///< Of each of `faces_`, in the frame's cells.
    std::vector<std::uint32_t> listed_;  ///< The stack of lists.
    std::vector<std::size_t> starts_;    ///< Of each list.
    std::vector<point3> points_;
};

}  // namespace earthwork::detail
