#pragma once

#include <earthwork/terrain/detail/facet.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

namespace earthwork::detail {

/// Where a triangular piece overlaps other triangles, when no corner of one is near a side line of
/// the other. The eighteen signs of corner against side then fix the overlap's outline, which is
/// read off them without the mispredicted branches that three clips would cost.
class triangle_overlap {
public:
    /// @param slack More than rounding can move a place.
    triangle_overlap(const piece& wedge, double slack)
        : wedge_{wedge[0], wedge[1], wedge[2]}, slack_(slack) {}

    /// Puts the overlap in `part`, and returns a bit for each side of `other` that bounds it.
    /// `part` is also empty if the triangles are too near to touching to trust the signs.
    [[nodiscard]] unsigned with(const triangle& other, piece& part) const {
        const places mine{wedge_[0].place(), wedge_[1].place(), wedge_[2].place()};
        const places theirs{to_point2(other[0]), to_point2(other[1]), to_point2(other[2])};
        std::array<double, 20> size;
        size[zero] = 0;
        size[one] = 1;
        double margin = 1;
        const unsigned mine_out = measure(theirs, mine, size.data(), margin);
        const unsigned theirs_out = measure(mine, theirs, size.data() + 9, margin);
        part.clear();
        if (margin <= 0) {
            return 0;
        }

        const outline found = trace(mine_out, theirs_out);
        for (std::uint64_t codes = found.codes; codes != 0; codes >>= 4U) {
            const auto& [a, b, c] = weights[codes & 15U];
            const double scale = 1 / (size[a] + size[b] + size[c]);
            part.add(blend(size[b] * scale, size[c] * scale));
        }
        return found.sides;
    }

private:
    using places = std::array<point2, 3>;

    /// The overlap's corners, four bits each: 1 + k is the wedge's corner k, 4 + v the other's
    /// corner v, and 7 + 3 k + v the crossing of their sides k and v.
    struct outline {
        std::uint64_t codes = 0;
        unsigned shift = 0;
        unsigned sides = 0;

        void add_if(bool wanted, unsigned code) {
            codes |= (code & -static_cast<std::uint64_t>(wanted)) << shift;
            shift += 4 * static_cast<unsigned>(wanted);
        }
    };

    static constexpr std::uint8_t zero = 18;
    static constexpr std::uint8_t one = 19;

    /// For each code, which sizes weigh the wedge's three corners.
    static constexpr auto weights = [] {
        std::array<std::array<std::uint8_t, 3>, 16> table{};
        table.fill({zero, zero, zero});
        for (std::size_t k = 0; k < 3; ++k) {
            const std::size_t next = (k + 1) % 3;
            table[1 + k][k] = one;
            for (std::size_t v = 0; v < 3; ++v) {
                table[4 + v][k] = static_cast<std::uint8_t>(9 + 3 * next + v);
                table[7 + 3 * k + v][k] = static_cast<std::uint8_t>(3 * v + next);
                table[7 + 3 * k + v][next] = static_cast<std::uint8_t>(3 * v + k);
            }
        }
        return table;
    }();

    /// Sets bit 3 s + c where corner c of `points` is outside side s of `sides`, and stores the
    /// size of that cross product at the same index.
    unsigned measure(const places& sides, const places& points, double* size,
                     double& margin) const {
        const auto against = [&](point2 from, point2 to, double* out) {
            const double a = cross(to - from, points[0] - from);
            const double b = cross(to - from, points[1] - from);
            const double c = cross(to - from, points[2] - from);
            out[0] = std::abs(a);
            out[1] = std::abs(b);
            out[2] = std::abs(c);
            const double doubt = slack_ * (std::abs(to.x - from.x) + std::abs(to.y - from.y));
            margin = (std::min)(margin, (std::min)((std::min)(out[0], out[1]), out[2]) - doubt);
            return static_cast<unsigned>(a < 0) | static_cast<unsigned>(b < 0) << 1U |
                   static_cast<unsigned>(c < 0) << 2U;
        };
        return against(sides[0], sides[1], size) | against(sides[1], sides[2], size + 3) << 3U |
               against(sides[2], sides[0], size + 6) << 6U;
    }

    /// Along each side of the wedge: its first corner, where it enters and leaves the other
    /// triangle, and then the other's corners that lie inside.
    [[nodiscard]] static outline trace(unsigned mine_out, unsigned theirs_out) {
        const auto turned = [](unsigned bits) { return (bits >> 1U | bits << 2U) & 7U; };
        const auto sides_out = [&](unsigned k) {
            const unsigned bits = mine_out >> k & 0111U;
            return (bits | bits >> 2U | bits >> 4U) & 7U;
        };
        const unsigned inside = ~(theirs_out | theirs_out >> 3U | theirs_out >> 6U) & 7U;
        if (inside == 7) {
            return {.codes = 0x654, .sides = 7};
        }
        outline found{.sides = inside | turned(inside)};
        for (unsigned k = 0, start = sides_out(0); k < 3; ++k) {
            const unsigned end = sides_out(k == 2 ? 0 : k + 1);
            const unsigned across = theirs_out >> (3 * k) & 7U;
            const unsigned crossed = (start ^ end) & (across ^ turned(across));
            const unsigned leaves = crossed & end;
            const unsigned exit = leaves >> 1U;  // The index of its one bit.
            const unsigned next = 0x21U >> (4 * exit) & 3U;
            const unsigned last = 0x102U >> (4 * exit) & 3U;
            const unsigned ahead = static_cast<unsigned>(leaves != 0) & inside >> next;
            found.add_if(start == 0, 1 + k);
            found.add_if((crossed & start) != 0, 7 + 3 * k + ((crossed & start) >> 1U));
            found.add_if(leaves != 0, 7 + 3 * k + exit);
            found.add_if(ahead != 0, 4 + next);
            found.add_if((ahead & inside >> last) != 0, 4 + last);
            found.sides |= crossed;
            start = end;
        }
        return found;
    }

    [[nodiscard]] corner blend(double u, double v) const {
        const auto& [a, b, c] = wedge_;
        return {a.x + u * (b.x - a.x) + v * (c.x - a.x), a.y + u * (b.y - a.y) + v * (c.y - a.y),
                a.ground + u * (b.ground - a.ground) + v * (c.ground - a.ground),
                a.design + u * (b.design - a.design) + v * (c.design - a.design)};
    }

    std::array<corner, 3> wedge_;
    double slack_;
};

}  // namespace earthwork::detail
