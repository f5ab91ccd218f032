#pragma once

// Cuts a convex polygon along the edges of regions by binary space partition (Fuchs, Kedem and
// Naylor, 1980). A part goes down the recursion with just the stretches of edge that pass through
// it, so a part that has none left lies wholly inside or outside each region.

#include <earthwork/core/detail/numeric/rounding.hpp>
#include <earthwork/terrain/detail/overlay/facet.hpp>
#include <earthwork/terrain/detail/polygon/line_segment.hpp>
#include <earthwork/terrain/region.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace earthwork::detail {

/// Each block of work makes its own. The regions must outlive it.
class region_divider {
public:
    region_divider(std::span<const region> regions, point2 origin)
        : regions_(regions), origin_(origin) {}

    /// Visits convex parts that make up `whole`, and that no edge passes through.
    void split(piece& whole, piece_visitor visit) {
        const box bounds = whole.bounds();
        const point2 reach{(std::max)(-bounds.low.x, bounds.high.x),
                           (std::max)(-bounds.low.y, bounds.high.y)};
        rounding_ = coordinate_rounding * (reach.x + reach.y);
        const double margin =
            rounding_ + coordinate_rounding * (std::abs(origin_.x) + std::abs(origin_.y));
        const box window{origin_ + bounds.low - point2{margin, margin},
                         origin_ + bounds.high + point2{margin, margin}};
        stretches_.clear();
        for (const region& area : regions_) {
            const region_shape& shape = region_access::shape(area);
            shape.edge_index.search_in(window, [&](std::size_t i) {
                if (shape.edges[i].bounds().meets(window)) {
                    add_within(whole, {shape.edges[i].from - origin_, shape.edges[i].to - origin_});
                }
            });
        }
        divide(whole, 0, visit);
    }

private:
    /// With more edges than this, a part is first halved, which keeps its corners few.
    static constexpr std::size_t few_edges = 6;

    struct stretch {
        line_segment edge;  ///< Whole, since the ends of a short stretch would not fix its line.
        line_segment part;
    };

    /// Cuts a stretch down to what lies left of a line. False if that is only rounding.
    [[nodiscard]] bool keep_left(line_segment& part, point2 on, point2 along) const {
        const double at_from = cross(along, part.from - on);
        const double at_to = cross(along, part.to - on);
        if ((std::max)(at_from, at_to) <= rounding_ * (std::abs(along.x) + std::abs(along.y))) {
            return false;
        }
        if ((std::min)(at_from, at_to) < 0) {
            const point2 met = part.from + (at_from / (at_from - at_to)) * (part.to - part.from);
            (at_from < 0 ? part.from : part.to) = met;
        }
        return true;
    }

    void add_within(const piece& whole, const line_segment& edge) {
        line_segment part = edge;
        point2 from = whole[whole.size() - 1].place();
        for (const corner& to : whole) {
            if (!keep_left(part, from, to.place() - from)) {
                return;
            }
            from = to.place();
        }
        stretches_.push_back({edge, part});
    }

    /// A line along an axis that leaves at most three quarters of the stretches on each side.
    [[nodiscard]] std::optional<line_segment> halving_line(std::span<const stretch> all) const {
        box bounds;
        for (const stretch& s : all) {
            bounds.extend(0.5 * (s.part.from + s.part.to));
        }
        const point2 on = bounds.centre();
        const point2 along = bounds.size().x > bounds.size().y ? point2{0, 1} : point2{1, 0};
        for (const double side : {1.0, -1.0}) {
            const auto count = std::ranges::count_if(
                all, [&](stretch s) { return keep_left(s.part, on, side * along); });
            if (4 * static_cast<std::size_t>(count) > 3 * all.size()) {
                return std::nullopt;
            }
        }
        return line_segment{on, on + along};
    }

    /// The stretches from `first` on are those in the part.
    void divide(piece& whole, std::size_t first, piece_visitor visit) {
        const std::size_t end = stretches_.size();
        if (first == end) {
            visit(whole);
            return;
        }
        std::optional<line_segment> line;
        if (end - first > few_edges) {
            line = halving_line(std::span(stretches_).subspan(first));
        }
        if (!line && whole.size() > most_corners) {
            line = {whole[0].place(), whole[whole.size() / 2].place()};
        }
        const std::size_t used = line ? end : (first + end) / 2;
        const line_segment knife = line ? *line : stretches_[used].edge;
        const point2 on = knife.from;
        for (const double side : {1.0, -1.0}) {
            const point2 along = side * (knife.to - on);
            piece part;
            clip(
                whole, [&](const corner& c) { return cross(along, c.place() - on); }, part);
            if (part.empty()) {
                continue;
            }
            for (std::size_t i = first; i < end; ++i) {
                if (stretch kept = stretches_[i]; i != used && keep_left(kept.part, on, along)) {
                    stretches_.push_back(kept);
                }
            }
            divide(part, end, visit);
            stretches_.resize(end);
        }
    }

    /// Leaves room in a `piece` for the clips that follow.
    static constexpr std::size_t most_corners = 12;

    std::span<const region> regions_;
    point2 origin_;
    double rounding_ = 0;  ///< Of a place in the polygon that is being split.
    std::vector<stretch> stretches_;
};

}  // namespace earthwork::detail
