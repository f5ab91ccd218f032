#pragma once

#include <earthwork/core/detail/index/box_tree.hpp>
#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/core/detail/numeric/predicates.hpp>
#include <earthwork/terrain/detail/polygon/rings.hpp>
#include <earthwork/terrain/polygon.hpp>

#include <algorithm>
#include <span>
#include <string>
#include <vector>

namespace earthwork::detail {

/// Drops repeated points, the closing one too, and winds the ring the way asked.
inline void tidy_ring(polyline& ring, bool anticlockwise, const std::string& name) {
    require_finite(ring, name + ": point");
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    if (ring.size() > 1 && ring.front() == ring.back()) {
        ring.pop_back();
    }
    if (ring.size() < 3) {
        throw invalid_input(text(name, " has ", ring.size(), " distinct points, and needs three"),
                            {.place = ring.empty() ? std::nullopt : std::optional(ring[0])});
    }
    if (std::ranges::all_of(ring,
                            [&](point2 p) { return orientation(ring[0], ring[1], p) == 0; })) {
        throw invalid_input(text(name, " has no area: its points lie in a line through ", ring[0]),
                            {.place = ring[0]});
    }
    if ((signed_area(ring) > 0) != anticlockwise) {
        std::reverse(ring.begin() + 1, ring.end());
    }
}

/// Tidies every ring, and lists the edges polygon by polygon.
[[nodiscard]] inline std::vector<ring_edge> tidy_edges(std::span<polygon> polygons) {
    std::vector<ring_edge> edges;
    for (std::size_t part = 0; part < polygons.size(); ++part) {
        const auto add = [&](polyline& ring, bool anticlockwise, const std::string& name) {
            tidy_ring(ring, anticlockwise, text(name, " of polygon ", part));
            for (std::size_t i = 0; i < ring.size(); ++i) {
                edges.push_back({ring[i], ring[(i + 1) % ring.size()], part});
            }
        };
        add(polygons[part].outline, true, "the outline");
        for (std::size_t hole = 0; hole < polygons[part].holes.size(); ++hole) {
            add(polygons[part].holes[hole], false, text("hole ", hole));
        }
    }
    return edges;
}

/// Edges may touch, and run along each other, but not pass through each other.
inline void refuse_crossings(std::span<const ring_edge> edges, const box_tree& index) {
    const auto parts = [](const ring_edge& line, const ring_edge& e) {
        return orientation(line.from, line.to, e.from) * orientation(line.from, line.to, e.to) < 0;
    };
    for (const ring_edge& a : edges) {
        index.search_in(a.bounds(), [&](std::size_t other) {
            const ring_edge& b = edges[other];
            if (&b <= &a || !a.bounds().meets(b.bounds()) || !parts(a, b) || !parts(b, a)) {
                return;
            }
            const point2 along = b.to - b.from;
            const double share = cross(b.from - a.from, along) / cross(a.to - a.from, along);
            const point2 place = a.from + (std::isfinite(share) ? share : 0) * (a.to - a.from);
            throw invalid_input(
                a.part == b.part ? text("polygon ", a.part, " crosses itself at ", place)
                                 : text("polygons ", a.part, " and ", b.part, " cross at ", place),
                {.elements = {a.part, b.part}, .place = place});
        });
    }
}

}  // namespace earthwork::detail
