#pragma once

#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/terrain/detail/overlay/corner_sides.hpp>
#include <earthwork/terrain/detail/overlay/facet.hpp>

#include <array>
#include <bit>
#include <cstdint>

namespace earthwork::detail {

/// A triangular piece, anticlockwise.
using wedge = std::array<corner, 3>;

/// The outline of the overlap of a wedge and a triangle, where no corner of one lies on a side line
/// of the other. It is read off the eighteen signs of corner against side, without the mispredicted
/// branches that three clips would cost.
class overlap_outline {
public:
    /// A bit for each of the overlap's corners, in order. Field k of 16 bits is for side k of the
    /// wedge: its first corner (bit 0), where it enters and leaves by side v of the triangle (1 + v
    /// and 4 + v), and then up to two corners v of the triangle (7 + v and 10 + v).
    [[nodiscard]] static constexpr std::uint64_t trace(unsigned wedge_outside,
                                                       unsigned triangle_outside) {
        // In both words, field k is the wedge's corner or side, and bit v the triangle's.
        const std::uint64_t start = by_corner[wedge_outside];
        const std::uint64_t across = (triangle_outside * std::uint64_t{0x400'2001}) & all_signs;
        const std::uint64_t end = (start >> 16U | start << 32U) & all_signs;
        const std::uint64_t crossed = (start ^ end) & (across ^ from_next(across));
        const std::uint64_t inside = corners_in(triangle_outside) ^ 7U;
        const std::uint64_t leaves = crossed & end;
        const std::uint64_t next = from_previous(leaves) & inside * each_field;
        const std::uint64_t last = from_previous(next) & inside * each_field;
        const std::uint64_t whole = inside == 7 ? inside : 0;
        return (~(start | start >> 1U | start >> 2U) & each_field) | (crossed & start) << 1U |
               leaves << 4U | (next | whole) << 7U | last << 10U;
    }

    static constexpr std::uint8_t zero = 18;  ///< Stands after the sizes of `measure_sides`.
    static constexpr std::uint8_t one = 19;

    /// For each bit of an outline, which sizes weigh the wedge's three corners.
    static constexpr auto weights = [] {
        std::array<std::array<std::uint8_t, 4>, 48> table{};
        table.fill({zero, zero, zero});
        for (std::size_t k = 0; k < 3; ++k) {
            const std::size_t next = (k + 1) % 3;
            table[16 * k][k] = one;
            for (std::size_t v = 0; v < 3; ++v) {
                for (const std::size_t crossing : {1 + v, 4 + v}) {
                    table[16 * k + crossing][k] = cross_index(0, v, next);
                    table[16 * k + crossing][next] = cross_index(0, v, k);
                }
                for (std::size_t side = 0; side < 3; ++side) {
                    table[16 * k + 7 + v][(side + 2) % 3] = cross_index(1, side, v);
                    table[16 * k + 10 + v][(side + 2) % 3] = cross_index(1, side, v);
                }
            }
        }
        return table;
    }();

private:
    static constexpr std::uint64_t each_field = 0x0001'0001'0001;
    static constexpr std::uint64_t all_signs = 7 * each_field;

    /// Moves bit 3 v + k to bit v of field k.
    static constexpr auto by_corner = [] {
        std::array<std::uint64_t, 512> table{};
        for (unsigned signs = 1; signs < table.size(); ++signs) {
            const auto bit = static_cast<unsigned>(std::countr_zero(signs));
            table[signs] = table[signs & (signs - 1)] | std::uint64_t{1}
                                                            << (bit % 3 * 16 + bit / 3);
        }
        return table;
    }();

    /// Each bit v takes the value of bit v + 1.
    static constexpr std::uint64_t from_next(std::uint64_t signs) {
        return (signs >> 1U & 3 * each_field) | (signs & each_field) << 2U;
    }

    /// Each bit v takes the value of bit v - 1.
    static constexpr std::uint64_t from_previous(std::uint64_t signs) {
        return (signs & 3 * each_field) << 1U | (signs >> 2U & each_field);
    }
};

/// How a wedge overlaps a triangle, decided exactly. Two convex figures share no area only if a
/// side of one has the other wholly on or beyond it.
class triangle_overlap {
public:
    triangle_overlap() { sizes_[overlap_outline::one] = 1; }

    /// Forgets the last pair. Returns a bit for each side of the triangle that passes through the
    /// inside of the wedge.
    EARTHWORK_HOT unsigned measure(const wedge& own, const triangle& other) {
        const auto [outside, sure] = measure_sides(own, other, sizes_.data());
        sure_ = sure;
        if (sure) {
            own_ = {outside[0] ^ 0777U, outside[0]};
            other_ = {outside[1] ^ 0777U, outside[1]};
        } else {
            measure_exactly(own, other);
        }
        return sides_within();
    }

    [[nodiscard]] bool exists() const {
        return sides_in(own_.inside) == 7 && sides_in(other_.inside) == 7;
    }

    /// Visits the overlap of the pair that was measured, if it has any corners.
    EARTHWORK_HOT void visit(const wedge& own, const triangle& other, const facet& flat,
                             part_visitor visitor) const {
        piece part;
        if (sure_) {
            blend(own, part);
        } else {
            clip_out(own, other, part);
        }
        if (!part.empty()) {
            visitor(part, flat);
        }
    }

private:
    [[nodiscard]] EARTHWORK_HOT unsigned sides_within() const {
        const unsigned ends_inside =
            other_.inside | (other_.inside >> 1U & 0333U) | (other_.inside << 2U & 0444U);
        return sides_in(own_.inside) & sides_in(own_.outside) & ends_inside & ends_inside >> 3U &
               ends_inside >> 6U;
    }

    EARTHWORK_OUT_OF_LINE void measure_exactly(const wedge& own, const triangle& other) {
        own_ = exact_sides(other, own);
        other_ = exact_sides(own, other);
    }

    EARTHWORK_HOT void blend(const wedge& own, piece& part) const {
        const auto [a, b, c] = own;
        for (std::uint64_t rest = overlap_outline::trace(own_.outside, other_.outside); rest != 0;
             rest &= rest - 1) {
            const auto& at =
                overlap_outline::weights[static_cast<unsigned>(std::countr_zero(rest))];
            const double scale = 1 / (sizes_[at[0]] + sizes_[at[1]] + sizes_[at[2]]);
            const double u = sizes_[at[1]] * scale;
            const double v = sizes_[at[2]] * scale;
            part.add({a.x + u * (b.x - a.x) + v * (c.x - a.x),
                      a.y + u * (b.y - a.y) + v * (c.y - a.y),
                      a.ground + u * (b.ground - a.ground) + v * (c.ground - a.ground),
                      a.design + u * (b.design - a.design) + v * (c.design - a.design)});
        }
    }

    /// The sides within the wedge would not be enough: moved to a local origin, a sliver can turn
    /// inside out.
    EARTHWORK_OUT_OF_LINE void clip_out(const wedge& own, const triangle& other,
                                        piece& part) const {
        for (const corner& c : own) {
            part.add(c);
        }
        for (std::size_t v = 0; v < 3; ++v) {
            if ((sides_in(own_.outside) >> v & 1U) != 0) {
                clip(piece(part), left_of(to_point2(other[v]), to_point2(other[(v + 1) % 3])),
                     part);
            }
        }
    }

    std::array<double, 20> sizes_{};
    corner_sides own_;    ///< The wedge's corners against the triangle's sides.
    corner_sides other_;  ///< And the other way about.
    bool sure_ = false;   ///< The sizes are far enough above rounding to place the corners.
};

}  // namespace earthwork::detail
