#pragma once

#include <earthwork/terrain/detail/face_tree.hpp>
#include <earthwork/volume/detail/tracts/cell_frame.hpp>
#include <earthwork/volume/detail/tracts/cell_pieces.hpp>
#include <earthwork/volume/detail/tracts/height_sums.hpp>
#include <earthwork/volume/detail/tracts/slab.hpp>

#include <cstdint>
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
        listed_.clear();
        face_tree::of(*mesh_).search(frame_->corners_of(tile), origin_,
                                     [&](std::uint32_t f) { listed_.push_back(f); });
        const std::span<const face> faces = mesh_->faces();
        const std::span<const point3> vertices = mesh_->vertices();
        faces_.resize(listed_.size());
        reaches_.resize(listed_.size());
        for (std::size_t i = 0; i < listed_.size(); ++i) {
            // Faces lie in order of place, but vertices in the caller's order, all over memory.
            const face& later = faces[listed_[(std::min)(i + 24, listed_.size() - 1)]];
            box reach;
            EARTHWORK_UNROLL_SHORT
            for (std::size_t k = 0; k < 3; ++k) {
                prefetch(&vertices[later[k]].y);
                const point3& p = vertices[faces[listed_[i]][k]];
                faces_[i][k] = {p.x - origin_.x, p.y - origin_.y, p.z};
                reach.extend(frame_->unsnapped(to_point2(faces_[i][k])));
            }
            reaches_[i] = reach;
        }
        std::iota(listed_.begin(), listed_.end(), 0U);
        starts_.assign(1, 0);
    }

    /// Keeps the faces that may reach a polygon within the last, until `leave`.
    /// @param outer The slab of that last polygon.
    [[nodiscard]] slab enter(const framed_polygon& polygon, const slab& outer) {
        const std::size_t first = starts_.back();
        const std::size_t end = listed_.size();
        listed_.resize(2 * end - first);
        std::size_t kept = end;
        for (std::size_t i = first; i < end; ++i) {
            const box& own = reaches_[listed_[i]];
            listed_[kept] = listed_[i];
            kept += static_cast<std::size_t>(
                (std::max)({own.low.x - polygon.reach.high.x, polygon.reach.low.x - own.high.x,
                            own.low.y - polygon.reach.high.y, polygon.reach.low.y - own.high.y}) <
                0);
        }
        listed_.resize(kept);
        starts_.push_back(end);
        return outer.cover == coverage::whole && count() > few_faces ? loose_slab(polygon)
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
        for (std::size_t i = starts_.back(); i < listed_.size(); ++i) {
            if (cut_out(polygon, listed_[i], part)) {
                visit(part, faces_[listed_[i]]);
            }
        }
    }

    /// Over a polygon that it covers whole.
    [[nodiscard]] height_summary summary_over(const framed_polygon& polygon, double base) const {
        const point3 anchor{polygon.outline[0].x, polygon.outline[0].y, base};
        height_sums sums;
        split(polygon, [&](const piece& part, const triangle&) { add_ground(sums, part, anchor); });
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

    /// False if the face has no part in the polygon.
    bool cut_out(const framed_polygon& polygon, std::size_t f, piece& part) const {
        const box& own = reaches_[f];
        if (!own.meets(polygon.reach)) {
            return false;
        }
        if (polygon.fills_reach) {
            assign(part, faces_[f]);
            if (!polygon.reach.contains(own)) {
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
    [[nodiscard]] slab loose_slab(const framed_polygon& polygon) const {
        const std::span<const std::uint32_t> list = std::span(listed_).subspan(starts_.back());
        point3 normal;
        for (std::size_t i = 0; i < list.size(); i += 1 + list.size() / few_faces) {
            add_normal(normal, faces_[list[i]]);
        }
        slab found{coverage::whole, polygon.outline[0].place(), slope_of(normal)};
        for (const std::uint32_t f : list) {
            const auto level = [&](const point3& p) { return p.z - found.rise_to(to_point2(p)); };
            const auto [low, high] =
                std::minmax({level(faces_[f][0]), level(faces_[f][1]), level(faces_[f][2])});
            found.low = (std::min)(found.low, low);
            found.high = (std::max)(found.high, high);
        }
        return found;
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
    std::vector<triangle> faces_;
    std::vector<box> reaches_;           ///< Of each of `faces_`, in the frame's cells.
    std::vector<std::uint32_t> listed_;  ///< The stack of lists.
    std::vector<std::size_t> starts_;    ///< Of each list.
    std::vector<point3> points_;
};

}  // namespace earthwork::detail
