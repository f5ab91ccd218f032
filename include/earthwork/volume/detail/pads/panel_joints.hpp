#pragma once

#include <earthwork/volume/detail/pads/edge_twins.hpp>
#include <earthwork/volume/detail/pads/panel_contacts.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The places in plan at which panels meet, and which panel lies across each edge between them.
/// Corners that touch are one joint, and a joint on the edge of another panel is a vertex of that
/// too, so triangles made on them leave no cracks.
class panel_joints {
public:
    panel_joints(const std::vector<panel>& panels, double touch) : touch_(touch) {
        join_corners(panels);
        twins_ = twins_of(edges_, places_.size());
        split_single_edges();
        twins_ = twins_of(edges_, places_.size());
    }

    [[nodiscard]] const std::vector<point2>& places() const { return places_; }

    /// The edges round a panel, anticlockwise; none if it is too thin to have an inside.
    [[nodiscard]] std::span<const directed_edge> ring_of(std::size_t part) const {
        return std::span(edges_).subspan(starts_[part], starts_[part + 1] - starts_[part]);
    }

    /// The panel on the right of an edge of some ring, or `no_face`.
    [[nodiscard]] std::uint32_t across(const directed_edge& edge) const {
        const std::uint32_t twin = twins_[static_cast<std::size_t>(&edge - edges_.data())];
        return twin == no_face ? no_face : owners_[twin];
    }

private:
    void join_corners(const std::vector<panel>& panels) {
        std::size_t count = 0;
        for (const panel& part : panels) {
            count += part.corners.size();
        }
        heads_.assign(std::bit_ceil(count + 2), no_face);
        edges_.reserve(count);
        std::vector<std::uint32_t> ring;
        for (const panel& part : panels) {
            for (const corner& c : part.corners) {
                ring.push_back(joint_at(c.place()));
            }
            add_ring(ring);
        }
    }

    /// Joints are hashed by squares so wide that a corner seldom has to look in more than one.
    [[nodiscard]] std::uint32_t joint_at(point2 place) {
        const auto square_of = [scale = 1 / (64 * touch_)](double at) {
            // Squares are centred on the origin, which is a round coordinate.
            return static_cast<std::int64_t>(at * scale + std::copysign(0.5, at));
        };
        const auto head_of = [&](std::int64_t column, std::int64_t row) -> std::uint32_t& {
            const std::uint64_t mixed = static_cast<std::uint64_t>(column) * 0x9E37'79B9'7F4A'7C15 +
                                        static_cast<std::uint64_t>(row) * 0xC2B2'AE3D'27D4'EB4F;
            return heads_[static_cast<std::size_t>(mixed >> 32U) & (heads_.size() - 1)];
        };
        for (auto x = square_of(place.x - touch_); x <= square_of(place.x + touch_); ++x) {
            for (auto y = square_of(place.y - touch_); y <= square_of(place.y + touch_); ++y) {
                for (std::uint32_t joint = head_of(x, y); joint != no_face; joint = next_[joint]) {
                    if (const point2 gap = places_[joint] - place;
                        dot(gap, gap) <= touch_ * touch_) {
                        return joint;
                    }
                }
            }
        }
        const auto added = static_cast<std::uint32_t>(places_.size());
        next_.push_back(std::exchange(head_of(square_of(place.x), square_of(place.y)), added));
        places_.push_back(place);
        return added;
    }

    /// Keeps the joints round the next panel as its edges, and empties `ring`.
    void add_ring(std::vector<std::uint32_t>& ring) {
        // Where the two sides of a thin part share their joints, the ring doubles back.
        for (std::size_t i = 0, sound = 0; ring.size() > 2 && sound < ring.size();) {
            const std::uint32_t before = ring[i == 0 ? ring.size() - 1 : i - 1];
            if (before == ring[i] || before == ring[i + 1 == ring.size() ? 0 : i + 1]) {
                ring.erase(ring.begin() + static_cast<std::ptrdiff_t>(i));
                sound = 0;
            } else {
                ++sound;
                ++i;
            }
            i = i == ring.size() ? 0 : i;
        }
        for (std::size_t i = 0; ring.size() > 2 && i < ring.size(); ++i) {
            edges_.push_back({ring[i], ring[i + 1 == ring.size() ? 0 : i + 1]});
        }
        owners_.resize(edges_.size(), static_cast<std::uint32_t>(starts_.size() - 1));
        starts_.push_back(edges_.size());
        ring.clear();
    }

    /// Only an edge without a twin can pass a joint, and only the start of another such edge.
    void split_single_edges() {
        std::vector<bool> listed(places_.size());
        for (std::size_t i = 0; i < edges_.size(); ++i) {
            if (twins_[i] == no_face && !listed[edges_[i].from]) {
                listed[edges_[i].from] = true;
                loose_.push_back(edges_[i].from);
            }
        }
        index_ = box_tree(loose_.size(), [&](std::size_t i) {
            return box{places_[loose_[i]], places_[loose_[i]]};
        });
        const std::vector<directed_edge> whole = std::exchange(edges_, {});
        const std::vector<std::size_t> starts = std::exchange(starts_, {0});
        owners_.clear();
        edges_.reserve(whole.size() + loose_.size());
        std::vector<std::uint32_t> ring;
        for (std::size_t part = 0; part + 1 < starts.size(); ++part) {
            for (std::size_t i = starts[part]; i < starts[part + 1]; ++i) {
                ring.push_back(whole[i].from);
                if (twins_[i] == no_face) {
                    add_joints_on(ring, whole[i]);
                }
            }
            add_ring(ring);
        }
    }

    /// Adds the joints between the ends of an edge, in order.
    void add_joints_on(std::vector<std::uint32_t>& ring, directed_edge edge) const {
        const point2 start = places_[edge.from];
        const point2 along = places_[edge.to] - start;
        const double margin = touch_ * length_of(along);
        const auto ahead = [&](std::uint32_t joint) { return dot(along, places_[joint] - start); };
        const box window = widened(bounds_of(line_segment{start, places_[edge.to]}), touch_);
        const auto on_line = [&](const box& b) {
            const double spread = std::abs(along.x) * b.size().y + std::abs(along.y) * b.size().x;
            return b.meets(window) &&
                   std::abs(cross(along, b.centre() - start)) <= margin + spread / 2;
        };
        const auto first = static_cast<std::ptrdiff_t>(ring.size());
        index_.search(on_line, [&](std::uint32_t i) {
            const std::uint32_t joint = loose_[i];
            if (on_line({places_[joint], places_[joint]}) && joint != edge.to && ahead(joint) > 0 &&
                ahead(joint) < ahead(edge.to)) {
                ring.push_back(joint);
            }
        });
        std::ranges::sort(ring.begin() + first, ring.end(), {}, ahead);
    }

    double touch_;
    std::vector<point2> places_;
    std::vector<std::uint32_t> heads_;  ///< The last joint made in each square.
    std::vector<std::uint32_t> next_;   ///< For each joint, the one made before it there.
    std::vector<directed_edge> edges_;
    std::vector<std::size_t> starts_{0};  ///< Of each panel among the edges.
    std::vector<std::uint32_t> owners_;   ///< Each edge's panel.
    std::vector<std::uint32_t> twins_;
    std::vector<std::uint32_t> loose_;  ///< The joints that start an edge without a twin.
    box_tree index_;                    ///< Of those.
};

}  // namespace earthwork::detail
