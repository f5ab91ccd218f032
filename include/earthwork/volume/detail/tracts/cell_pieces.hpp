#pragma once

#include <earthwork/terrain/detail/overlay/facet.hpp>
#include <earthwork/volume/detail/grid/node_block.hpp>

#include <algorithm>
#include <array>
#include <optional>

namespace earthwork::detail {

/// Cuts a piece down to a triangle or a cell, whose corners go anticlockwise. The other way about
/// would be unsafe: a side of a piece can be too short to have a direction.
template <class Corners>
void clip_to(piece& part, const Corners& corners) {
    point2 from = to_point2(*(corners.end() - 1));
    for (const auto& to : corners) {
        const auto side = left_of(from, to_point2(to));
        if (std::ranges::any_of(part, [&](const corner& c) { return side(c) < 0; })) {
            clip(piece(part), side, part);
        }
        from = to_point2(to);
    }
}

/// One cell of ground and design on the same nodes.
struct aligned_cell {
    struct heights {
        cell_corners<double> at;
        /// As `diagonal_bias` gives it. Without one, the other surface's diagonal serves.
        std::optional<double> bias{};

        [[nodiscard]] bool falls() const { return bias && at.if_falling(*bias, 1, 0) > 0; }
        [[nodiscard]] double sum() const { return at.sw + at.se + at.ne + at.nw; }
    };

    std::array<point2, 4> places;  ///< Anticlockwise from the south-west.
    heights ground;
    heights design;

    /// Visits two triangles, or four where the diagonals cross. None if a height is missing.
    void for_each_piece(piece_visitor visit) const {
        if (!std::isfinite(ground.sum() + design.sum())) {
            return;
        }
        const std::array<corner, 4> round{{{places[0].x, places[0].y, ground.at.sw, design.at.sw},
                                           {places[1].x, places[1].y, ground.at.se, design.at.se},
                                           {places[2].x, places[2].y, ground.at.ne, design.at.ne},
                                           {places[3].x, places[3].y, ground.at.nw, design.at.nw}}};
        piece part;
        const auto emit = [&](const corner& a, const corner& b, const corner& c) {
            part.clear();
            part.add(a);
            part.add(b);
            part.add(c);
            visit(part);
        };
        const bool ground_falls = ground.falls();
        const bool design_falls = design.falls();
        if (!ground.bias || !design.bias || ground_falls == design_falls) {
            const std::size_t first = ground_falls || design_falls ? 1 : 0;
            emit(round[first], round[first + 1], round[first + 2]);
            emit(round[first + 2], round[(first + 3) % 4], round[first]);
            return;
        }
        const point2 middle = 0.5 * (places[0] + places[2]);
        const corner centre{middle.x, middle.y, ground.at.centre(*ground.bias),
                            design.at.centre(*design.bias)};
        for (std::size_t i = 0; i < 4; ++i) {
            emit(centre, round[i], round[(i + 1) % 4]);
        }
    }

    /// The same within a convex polygon.
    void for_each_piece_in(piece outline, piece_visitor visit) const {
        clip_to(outline, places);
        if (outline.empty()) {
            return;
        }
        for_each_piece([&](const piece& whole) {
            piece part = outline;
            clip_to(part, whole);
            if (!part.empty()) {
                take_heights(part, whole[0], whole[1], whole[2]);
                visit(part);
            }
        });
    }

private:
    static void take_heights(piece& part, const corner& a, const corner& b, const corner& c) {
        const point2 u = b.place() - a.place();
        const point2 v = c.place() - a.place();
        const double scale = 1 / cross(u, v);
        for (corner& p : part) {
            const double of_b = scale * cross(p.place() - a.place(), v);
            const double of_c = scale * cross(u, p.place() - a.place());
            p.ground = a.ground + of_b * (b.ground - a.ground) + of_c * (c.ground - a.ground);
            p.design = a.design + of_b * (b.design - a.design) + of_c * (c.design - a.design);
        }
    }
};

}  // namespace earthwork::detail
