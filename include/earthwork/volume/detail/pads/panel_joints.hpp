#pragma once

#include <earthwork/volume/detail/pads/panel_contacts.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The places in plan at which panels meet. Corners that touch are one joint, and a joint on the
/// edge of another panel is a vertex of that too, so triangles made on them leave no cracks.
class panel_joints {
public:
    panel_joints(const std::vector<panel>& panels, double length_tolerance)
        : touch_(tolerances_in_touch * length_tolerance) {
        std::vector<point2> corners;
        for (const panel& part : panels) {
            starts_.push_back(corners.size());
            for (const corner& c : part.corners) {
                corners.push_back(c.place());
            }
        }
        starts_.push_back(corners.size());
        merge(corners);
        index_ = box_tree(places_.size(), [&](std::size_t i) {
            return box{places_[i], places_[i]};
        });
    }

    [[nodiscard]] const std::vector<point2>& places() const { return places_; }

    /// The joints round a panel, anticlockwise; under three if it is too thin to have an inside.
    [[nodiscard]] std::vector<std::uint32_t> ring_of(std::size_t part) const {
        std::vector<std::uint32_t> ring;
        const std::size_t first = starts_[part];
        const std::size_t count = starts_[part + 1] - first;
        for (std::size_t i = 0; i < count; ++i) {
            add_edge(ring, joint_of_[first + i], joint_of_[first + (i + 1) % count]);
        }
        // Where the two sides of a thin part share their joints, the ring doubles back.
        for (std::size_t i = 0, sound = 0; ring.size() > 2 && sound < ring.size();
             i %= ring.size()) {
            const std::uint32_t before = ring[(i + ring.size() - 1) % ring.size()];
            if (before == ring[i] || before == ring[(i + 1) % ring.size()]) {
                ring.erase(ring.begin() + static_cast<std::ptrdiff_t>(i));
                sound = 0;
            } else {
                ++sound;
                ++i;
            }
        }
        return ring;
    }

private:
    /// Sweeps in a direction that no row of a grid is likely to stand square to.
    void merge(const std::vector<point2>& corners) {
        std::vector<std::pair<double, std::uint32_t>> order;
        order.reserve(corners.size());
        for (const point2 p : corners) {
            order.emplace_back(dot({0.8713, 0.4907}, p), static_cast<std::uint32_t>(order.size()));
        }
        std::ranges::sort(order);
        joint_of_.resize(corners.size());
        std::vector<double> swept;
        for (const auto& [along, i] : order) {
            std::size_t joint = places_.size();
            for (std::size_t k = places_.size(); k > 0 && along - swept[k - 1] <= touch_; --k) {
                joint = length_of(places_[k - 1] - corners[i]) <= touch_ ? k - 1 : joint;
            }
            if (joint == places_.size()) {
                places_.push_back(corners[i]);
                swept.push_back(along);
            }
            joint_of_[i] = static_cast<std::uint32_t>(joint);
        }
    }

    /// Adds `from`, and the joints on the way to `to`.
    void add_edge(std::vector<std::uint32_t>& ring, std::uint32_t from, std::uint32_t to) const {
        if (from == to) {
            return;
        }
        ring.push_back(from);
        const point2 start = places_[from];
        const point2 along = places_[to] - start;
        const double margin = touch_ * length_of(along);
        const auto ahead = [&](std::uint32_t joint) { return dot(along, places_[joint] - start); };
        box window{start, start};
        window.extend(places_[to]);
        window = widened(window, touch_);
        const auto on_line = [&](const box& b) {
            const double spread = std::abs(along.x) * b.size().y + std::abs(along.y) * b.size().x;
            return b.meets(window) &&
                   std::abs(cross(along, b.centre() - start)) <= margin + spread / 2;
        };
        const auto first = static_cast<std::ptrdiff_t>(ring.size());
        index_.search(on_line, [&](std::uint32_t joint) {
            if (on_line({places_[joint], places_[joint]}) && joint != to && ahead(joint) > 0 &&
                ahead(joint) < ahead(to)) {
                ring.push_back(joint);
            }
        });
        std::ranges::sort(ring.begin() + first, ring.end(), {}, ahead);
    }

    double touch_;
    std::vector<point2> places_;
    std::vector<std::size_t> starts_;      ///< Of each panel among the corners.
    std::vector<std::uint32_t> joint_of_;  ///< For each corner.
    box_tree index_;
};

}  // namespace earthwork::detail
