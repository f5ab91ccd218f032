#pragma once

#include <earthwork/core/detail/numeric/predicates.hpp>
#include <earthwork/core/detail/runtime/hints.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace earthwork::detail {

/// The corners of one triangle against the sides of another, which winds anticlockwise. Bit 3 s + c
/// is for corner c and the side that starts at corner s.
struct corner_sides {
    unsigned inside = 0;   ///< Strictly.
    unsigned outside = 0;  ///< Strictly.
};

/// Of such bits: bit c if any side has corner c.
[[nodiscard]] constexpr unsigned corners_in(unsigned signs) {
    return (signs | signs >> 3U | signs >> 6U) & 7U;
}

/// Of such bits: bit s if side s has any corner.
[[nodiscard]] constexpr unsigned sides_in(unsigned signs) {
    return ((signs | signs >> 1U | signs >> 2U) & 0111U) * 21 >> 4U & 7U;
}

template <class Sides, class Corners>
[[nodiscard]] corner_sides exact_sides(const Sides& sides, const Corners& corners) {
    corner_sides found;
    for (unsigned s = 0; s < 3; ++s) {
        const point2 from = to_point2(sides[s]);
        const point2 to = to_point2(sides[(s + 1) % 3]);
        for (unsigned c = 0; c < 3; ++c) {
            const point2 p = to_point2(corners[c]);
            const int side = p == from || p == to ? 0 : orientation(from, to, p);
            found.inside |= static_cast<unsigned>(side > 0) << (3 * s + c);
            found.outside |= static_cast<unsigned>(side < 0) << (3 * s + c);
        }
    }
    return found;
}

/// Two triangles against each other, in floating point.
struct mutual_sides {
    std::array<unsigned, 2> outside;  ///< The first's corners, and the second's.
    bool sure;                        ///< Rounding cannot have changed a sign, and none is zero.
};

/// Where `measure_sides` puts the cross product for a corner of the first triangle (0) or the
/// second (1), and a side of the other.
[[nodiscard]] constexpr std::uint8_t cross_index(std::size_t owner, std::size_t side,
                                                 std::size_t corner) {
    return static_cast<std::uint8_t>(2 * (3 * side + corner) + owner);
}

#ifdef __GNUC__

/// Fills 18 `sizes` with the magnitudes of the cross products. Both triangles are worked on at
/// once, as pairs of numbers, which every 64-bit processor can do without a flag.
template <class First, class Second>
[[nodiscard]] EARTHWORK_HOT inline mutual_sides measure_sides(const First& first,
                                                              const Second& second, double* sizes) {
    using pair [[gnu::vector_size(16)]] = double;
    using bits [[gnu::vector_size(16)]] = std::uint64_t;
    const auto swapped = [](pair p) { return pair{p[1], p[0]}; };
    const auto minimum = [](pair a, pair b) { return a < b ? a : b; };
    const auto x = [&](std::size_t i) { return pair{second[i % 3].x, first[i % 3].x}; };
    const auto y = [&](std::size_t i) { return pair{second[i % 3].y, first[i % 3].y}; };

    pair squares = (swapped(x(0)) - x(0)) * (swapped(x(0)) - x(0)) +
                   (swapped(y(0)) - y(0)) * (swapped(y(0)) - y(0));
    pair least{};
    bits outside{};
    EARTHWORK_UNROLL_SHORT
    for (unsigned s = 0; s < 3; ++s) {
        const pair along_x = x(s + 1) - x(s);
        const pair along_y = y(s + 1) - y(s);
        squares = s == 1 ? squares : squares + (along_x * along_x + along_y * along_y);
        pair nearest{};
        EARTHWORK_UNROLL_SHORT
        for (unsigned c = 0; c < 3; ++c) {
            const auto left = __builtin_bit_cast(
                bits, along_x * (swapped(y(c)) - y(s)) - along_y * (swapped(x(c)) - x(s)));
            const auto size = __builtin_bit_cast(pair, left & (~std::uint64_t{0} >> 1U));
            outside |= left >> 63U << (3 * s + c);
            nearest = c == 0 ? size : minimum(nearest, size);
            std::memcpy(sizes + cross_index(0, s, c), &size, sizeof size);
        }
        least = s == 0 ? nearest : minimum(least, nearest);
    }
    constexpr double sign_error = 1e-14;  // Well above three times `orientation_error`.
    // The magnitudes of the terms of a cross product add up to under three times the squares.
    return {
        {static_cast<unsigned>(outside[0]), static_cast<unsigned>(outside[1])},
        (std::min)(least[0], least[1]) > sign_error * (squares[0] + squares[1]) + underflow_margin};
}

#else

/// Leaves every pair to the exact signs.
template <class First, class Second>
[[nodiscard]] mutual_sides measure_sides(const First&, const Second&, double*) {
    return {{}, false};
}

#endif

}  // namespace earthwork::detail
