#include <earthwork/core/detail/numeric/predicates.hpp>
#include <earthwork/core/detail/numeric/wide_integer.hpp>

#include "support/check.hpp"

#include <cmath>
#include <cstdint>

namespace predicates_test {

using ew::point2;
using ew::detail::in_circle;
using ew::detail::orientation;

int sign(std::int64_t value) {
    return static_cast<int>(value > 0) - static_cast<int>(value < 0);
}

TEST_CASE("a place one bit off a line is on that side, at any scale") {
    for (const double scale : {1.0, 0x1p20, 0x1p-900, 0x1p900}) {
        CAPTURE(scale);
        int wrong = 0;
        for (int i = 0; i < 32; ++i) {
            for (int j = 0; j < 32; ++j) {
                const point2 p = scale * point2{0.5 + i * 0x1p-53, 0.5 + j * 0x1p-53};
                const point2 a = scale * point2{12, 12};
                const point2 b = scale * point2{24, 24};
                wrong += static_cast<int>(orientation(a, b, p) != sign(j - i));
                wrong += static_cast<int>(orientation(b, p, a) != sign(j - i));
                wrong += static_cast<int>(orientation(b, a, p) != sign(i - j));
            }
        }
        CHECK(wrong == 0);
    }
}

TEST_CASE("the predicates span the whole range of doubles at once") {
    const double tiny = 0x1p-1074;
    CHECK(orientation({-1e308, -1e308}, {1e308, 1e308}, {0, tiny}) == 1);
    CHECK(orientation({-1e308, -1e308}, {1e308, 1e308}, {tiny, tiny}) == 0);
    CHECK(orientation({-1, -1}, {1, 1}, {1e-30, 0}) == -1);
    for (const double r : {1.0, 1e300}) {
        for (const double off : {tiny, 1e-20}) {
            CHECK(in_circle({2 * r, 0}, {r, r}, {r, -r}, {off, 0}) == 1);
            CHECK(in_circle({2 * r, 0}, {r, r}, {r, -r}, {0, off}) == -1);
        }
    }
}

TEST_CASE("points of a Pythagorean circle are on it, and their neighbours by one bit are not") {
    // 1105² = 1104² + 47² = 1073² + 264² = 943² + 576² = 817² + 744².
    for (const point2 centre : {point2{0, 0}, point2{1e7 + 0.125, 5e6}, point2{0x1p-30, -3}}) {
        const point2 a = centre + point2{1104, 47};
        const point2 b = centre + point2{-264, 1073};
        const point2 c = centre + point2{-943, -576};
        const point2 d = centre + point2{817, -744};
        CHECK(in_circle(a, b, c, d) == 0);
        CHECK(in_circle(a, b, c, {std::nextafter(d.x, -1e9), d.y}) == 1);
        CHECK(in_circle(a, b, c, {std::nextafter(d.x, 1e9), d.y}) == -1);
    }
}

TEST_CASE("on a small lattice far from the origin the predicates equal integer arithmetic") {
    support::dice roll(1);
    int wrong = 0;
    for (int trial = 0; trial < 5000; ++trial) {
        std::array<std::int64_t, 6> d{};
        for (std::int64_t& value : d) {
            value = static_cast<std::int64_t>(roll.below(7)) - 3;
        }
        const point2 last{1e7 + 0.1, -3e6 - 0.7};
        const auto place = [&](std::size_t i) {
            return last +
                   0x1p-29 * point2{static_cast<double>(d[i]), static_cast<double>(d[i + 1])};
        };
        const auto lift = [&](std::size_t i) { return d[i] * d[i] + d[i + 1] * d[i + 1]; };
        const auto area = [&](std::size_t i, std::size_t j) {
            return d[i] * d[j + 1] - d[i + 1] * d[j];
        };
        wrong += static_cast<int>(orientation(place(0), place(2), last) != sign(area(0, 2)));
        wrong += static_cast<int>(
            in_circle(place(0), place(2), place(4), last) !=
            sign(lift(0) * area(2, 4) + lift(2) * area(4, 0) + lift(4) * area(0, 2)));
    }
    CHECK(wrong == 0);
}

TEST_CASE("limbs multiplied by halves give the full product") {
    constexpr std::uint64_t all = ~std::uint64_t{0};
    static_assert(ew::detail::multiply_add_by_halves(all, all, all, all).low == all);
    static_assert(ew::detail::multiply_add_by_halves(all, all, all, all).high == all);
    support::dice roll(2);
    const auto limb = [&] { return static_cast<std::uint64_t>(roll.below(~std::size_t{0})); };
    for (int trial = 0; trial < 200; ++trial) {
        const std::array v{limb(), limb(), limb(), limb()};
        const auto portable = ew::detail::multiply_add_by_halves(v[0], v[1], v[2], v[3]);
        CHECK(portable.low == v[0] * v[1] + v[2] + v[3]);
        CHECK(portable.high == ew::detail::multiply_add(v[0], v[1], v[2], v[3]).high);
    }
}

TEST_CASE("a cross product that underflows does not decide the circle through a far place") {
    // So large a circle is, near the other three places, the line from b to c.
    const point2 a{0x1p400, 0};
    const point2 b{0x1.f37496fff30b5p-538, 0x1.8b055276e3ad5p-538};
    const point2 c{0x1.5006a1dc8c011p-538, 0x1.09eaedeb30281p-538};
    const point2 d{0x1.251ff0e4618e8p-545, 0x1.23b883c9e8faep-545};
    REQUIRE(orientation(a, b, c) == 1);
    CHECK(in_circle(a, b, c, d) == orientation(b, c, d));
}

}  // namespace predicates_test
