#pragma once

// The part of one cell that polygons cover, by signed areas, as glyphs are rasterised. The shadow
// of an edge is what lies due east of it in the cell. The shadows of the southward edges less those
// of the northward ones are the inside, so no polygon is ever built, and edges may touch or run
// along each other. Of the edges that pass west of the cell only the winding number is needed:
// their shadows end where the cell's own edges begin. Places are in the unit square.

#include <earthwork/volume/detail/integrals.hpp>
#include <earthwork/volume/method/cell.hpp>

namespace earthwork::detail {

/// Adds one edge's share of the inside to `sum`, which takes `add_shadow(from, to)` for a chord,
/// and `add_north_of(y, times)` for the cell's full width. Returns what is to be added to the
/// winding number of the edges that pass west of the cell, to give how often the whole cell counts.
template <class Sum>
[[nodiscard]] int add_edge(point2 from, point2 to, Sum& sum) {
    if ((std::max)(from.y, to.y) <= 0 || (std::min)(from.y, to.y) >= 1) {
        return 0;
    }
    const point2 along = to - from;
    const double eastward = along.y != 0 ? along.x / along.y : 0;
    const auto in_row = [&](point2 end) {
        const double y = (std::min)((std::max)(end.y, 0.0), 1.0);
        return point2{end.x + (y - end.y) * eastward, y};
    };
    const point2 start = in_row(from);
    const point2 end = in_row(to);
    const auto in_column = [&](point2 place) {
        const double x = (std::min)((std::max)(place.x, 0.0), 1.0);
        const double share = x != place.x ? (x - place.x) / (end.x - start.x) : 0;
        return point2{x, place.y + share * (end.y - start.y)};
    };
    const bool from_west = start.x <= 0;
    const bool to_west = end.x <= 0;
    if (!(from_west && to_west) && (std::min)(start.x, end.x) < 1) {
        const point2 entry = in_column(start);
        const point2 exit = in_column(end);
        sum.add_shadow(entry, exit);
        if (from_west || to_west) {
            sum.add_north_of(from_west ? entry.y : exit.y, from_west ? 1 : -1);
        }
    }
    return static_cast<int>(to_west && end.y <= 0.5) -
           static_cast<int>(from_west && start.y <= 0.5);
}

/// The share of the cell that is covered.
struct covered_share {
    double area = 0;

    void add_shadow(point2 from, point2 to) { area += (from.y - to.y) * (1 - (from.x + to.x) / 2); }
    void add_north_of(double y, int times) { area += times * (1 - y); }
};

/// The working height of a cell of four triangles. With s = x + y - 1 and t = x - y, which run from
/// -1 to 1 along the diagonals, it is a sum of 1, s, t, |s| and |t|.
struct cell_heights {
    double centre;
    double rising_slope;
    double falling_slope;
    double rising_kink;
    double falling_kink;

    explicit cell_heights(const method::cell& one)
        : centre(one.centre),
          rising_slope((one.corners[2] - one.corners[0]) / 2),
          falling_slope((one.corners[1] - one.corners[3]) / 2),
          rising_kink((one.corners[2] + one.corners[0]) / 2 - centre),
          falling_kink((one.corners[1] + one.corners[3]) / 2 - centre) {}

    [[nodiscard]] double at(point2 place) const {
        const double s = place.x + place.y - 1;
        const double t = place.x - place.y;
        return centre + rising_slope * s + falling_slope * t + rising_kink * std::abs(s) +
               falling_kink * std::abs(t);
    }
};

/// The net volume over the covered part, by Green's theorem. It says all in a cell of one sign.
struct covered_net {
    cell_heights heights;
    covered_share share{};
    double relief = 0;  ///< Six times the integral of the working height less that at the centre.

    void add_shadow(point2 from, point2 to) {
        // Six times the mean, over the chord, of the integral from there to the east side.
        const auto term = [](double slope, double kink, double a, double b, double east_a,
                             double east_b) {
            const double east = east_a * east_a + east_a * east_b + east_b * east_b;
            const double squares = a * a + b * b;
            const double sign = (a + b) / (std::abs(a) + std::abs(b) + 1e-300);
            return slope * (east - (squares + a * b)) +
                   kink * (east - sign * (squares + std::abs(a * b)));
        };
        share.add_shadow(from, to);
        relief += (from.y - to.y) * (term(heights.rising_slope, heights.rising_kink,
                                          from.x + from.y - 1, to.x + to.y - 1, from.y, to.y) +
                                     term(heights.falling_slope, heights.falling_kink,
                                          from.x - from.y, to.x - to.y, 1 - from.y, 1 - to.y));
    }

    void add_north_of(double y, int times) {
        share.add_north_of(y, times);
        relief += times * (1 - y) *
                  (3 * y * (heights.rising_slope - heights.falling_slope) +
                   (2 - y + 2 * y * y) * (heights.rising_kink + heights.falling_kink));
    }

    [[nodiscard]] double net() const { return heights.centre * share.area + relief / 6; }
};

/// The cut and fill over the covered part of any cell. Rounding can leave them just below zero.
struct covered_volumes {
    cell_heights heights;
    volumes sum{};

    void add_shadow(point2 from, point2 to) {
        add_trapezoid(from.y > to.y ? to : from, from.y > to.y ? from : to, from.y > to.y ? 1 : -1);
    }

    void add_north_of(double y, int times) { add_trapezoid({0, y}, {0, 1}, times); }

private:
    EARTHWORK_OUT_OF_LINE void add_trapezoid(point2 south, point2 north, int times) {
        if (times == 0 || south.y >= north.y) {
            return;
        }
        piece whole;
        for (const point2 place : {south, point2{1, south.y}, point2{1, north.y}, north}) {
            whole.add({place.x, place.y, 0, 0});
        }
        volumes found;
        piece half;
        piece quarter;
        for (const double rising : {-1.0, 1.0}) {
            clip(whole, left_of({0.5, 0.5}, {0.5 + rising, 0.5 + rising}), half);
            for (const double falling : {-1.0, 1.0}) {
                clip(half, left_of({0.5, 0.5}, {0.5 + falling, 0.5 - falling}), quarter);
                for (corner& c : quarter) {
                    c.design = heights.at(c.place());
                }
                add_volumes(found, quarter);
            }
        }
        sum += {times * found.cut, times * found.fill, times * found.area};
    }
};

}  // namespace earthwork::detail
