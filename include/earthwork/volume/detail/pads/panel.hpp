#pragma once

#include <earthwork/core/detail/index/box_tree.hpp>
#include <earthwork/core/detail/numeric/length.hpp>
#include <earthwork/terrain/detail/overlay/facet.hpp>
#include <earthwork/volume/detail/pieces/integrals.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace earthwork::detail {

enum class panel_kind : std::uint8_t { pad, cut, fill };

[[nodiscard]] inline const char* name_of(panel_kind slope) {
    return slope == panel_kind::fill ? "fill" : "cut";
}

/// What a panel is a part of.
struct panel_source {
    plane flat{};  ///< In local coordinates, with x0 = y0 = 0.
    panel_kind kind = panel_kind::pad;
    std::size_t pad = 0;
    point2 foot{};  ///< Where a slope's face leaves its pad.
};

/// A piece that is kept: a flat convex part of a design, with no corner nearly straight, so that
/// the line of even its shortest edge can be trusted.
struct panel {
    static constexpr std::size_t most_corners = 12;

    panel_source source{};
    std::vector<corner> corners{};
    box bounds{};

    [[nodiscard]] const corner& after(std::size_t i) const {
        return corners[i + 1 == corners.size() ? 0 : i + 1];
    }

    [[nodiscard]] piece as_piece() const {
        piece whole;
        for (const corner& c : corners) {
            whole.add(c);
        }
        return whole;
    }
};

[[nodiscard]] inline box widened(const box& bounds, double margin) {
    return {bounds.low - point2{margin, margin}, bounds.high + point2{margin, margin}};
}

/// True for a piece no wider, on the whole, than `length_tolerance`.
[[nodiscard]] inline bool is_sliver(const piece& part, double length_tolerance) {
    return part.empty() || 2 * area_of(part) <= length_tolerance * length_of(part.bounds().size());
}

/// Drops the corners that stand out from their neighbours by no more than `length_tolerance`.
inline void drop_straight_corners(piece& ring, double length_tolerance) {
    for (std::size_t i = 0, sound = 0; ring.size() > 2 && sound < ring.size();) {
        const point2 before = ring[i == 0 ? ring.size() - 1 : i - 1].place();
        const point2 chord = ring[i + 1 == ring.size() ? 0 : i + 1].place() - before;
        const double bulge = cross(ring[i].place() - before, chord);
        if (bulge <= 0 ||
            bulge * bulge <= length_tolerance * length_tolerance * dot(chord, chord)) {
            const piece all = ring;
            ring.clear();
            for (std::size_t k = 0; k < all.size(); ++k) {
                if (k != i) {
                    ring.add(all[k]);
                }
            }
            sound = 0;
        } else {
            ++sound;
            ++i;
        }
        i = i == ring.size() ? 0 : i;
    }
}

/// Keeps a piece as one panel; as several if it has many corners; as none if it is a sliver.
/// @param length_tolerance The length below which geometry is rounding.
inline void add_panel(std::vector<panel>& panels, const piece& part, const panel_source& source,
                      double length_tolerance) {
    piece ring = part;
    drop_straight_corners(ring, length_tolerance);
    for (std::size_t next = 1; next + 1 < ring.size(); next += panel::most_corners - 2) {
        panel& kept = panels.emplace_back(panel{.source = source});
        const std::size_t last = (std::min)(ring.size(), next + panel::most_corners - 1);
        kept.corners.reserve(1 + last - next);
        kept.corners.push_back(ring[0]);
        for (std::size_t i = next; i < last; ++i) {
            kept.corners.push_back(ring[i]);
        }
        for (const corner& c : kept.corners) {
            kept.bounds.extend(c.place());
        }
    }
}

/// Panels, indexed by place.
class panel_set {
public:
    panel_set() = default;

    explicit panel_set(std::vector<panel> panels) : panels_(std::move(panels)) {
        if (!panels_.empty()) {
            index_ = box_tree(panels_.size(), [&](std::size_t i) { return panels_[i].bounds; });
        }
    }

    [[nodiscard]] const std::vector<panel>& all() const { return panels_; }

    [[nodiscard]] std::size_t index_of(const panel& member) const {
        return static_cast<std::size_t>(&member - panels_.data());
    }

    /// Calls `visit(panel)` for those whose bounds meet the window.
    template <class Visit>
    void for_each_in(const box& window, const Visit& visit) const {
        index_.search_in(window, [&](std::size_t i) {
            if (panels_[i].bounds.meets(window)) {
                visit(panels_[i]);
            }
        });
    }

private:
    std::vector<panel> panels_;
    box_tree index_;
};

}  // namespace earthwork::detail
