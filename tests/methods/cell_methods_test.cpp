#include <earthwork/volume/detail/pieces/integrals.hpp>

#include "support/methods.hpp"

#include <algorithm>

namespace cell_methods_test {

using namespace ew::method;
using ew::point2;
using ew::volumes;
using support::relative;
using support::within;

cell with_falling_diagonal(cell one) {
    one.centre = (one.corners[1] + one.corners[3]) / 2;
    return one;
}

/// Calls `visit(cell)` for every pattern of cut, fill and zero at the corners, with random sizes.
template <class Visit>
void for_each_sign_pattern(const Visit& visit) {
    for (std::uint64_t seed = 0; seed < 243; ++seed) {
        CAPTURE(seed);
        support::dice random(seed);
        std::array<double, 4> corners{};
        std::uint64_t pattern = seed;
        for (double& r : corners) {
            r = (static_cast<double>(pattern % 3) - 1) * random.uniform(0.01, 2);
            pattern /= 3;
        }
        visit(cell{corners, {random.uniform(1, 30), random.uniform(1, 30)}});
    }
}

TEST_CASE("Mulin's mixed square") {
    const cell one{{0.53, 0.49, -1.23, 0.67}, {40, 40}};
    CHECK(triangles{}(one).cut == relative(312.3186519));
    CHECK(triangles{}(one).fill == relative(248.3186519));
    CHECK(triangles{}(with_falling_diagonal(one)).cut == relative(151.8455324));
    CHECK(triangles{}(with_falling_diagonal(one)).fill == relative(583.8455324));
    CHECK(squares{}(one).cut == relative(207.2465753));
    CHECK(squares{}(one).fill == relative(391.2465753));
    CHECK(bilinear{}(one).cut == relative(190.397593, 3e-9));
    CHECK(bilinear{}(one).fill == relative(374.397593, 3e-9));
    // His eq. 28, with the zero points rounded to whole metres, gives 413.
    CHECK(mean_heights{}(one).fill == within(413, 3));
    CHECK(mean_heights{}(one).cut == relative(151.8455324));
}

TEST_CASE("Mulin's full square") {
    const cell one{{-1.2, -0.4, -0.8, -0.2}, {50, 50}};
    CHECK(triangles{}(one).cut == relative(1916.666667));
    CHECK(triangles{}(with_falling_diagonal(one)).cut == relative(1333.333333));
    support::for_each_cell_method([&](auto formula) {
        CHECK(formula(one).fill == 0);
        if (!std::same_as<decltype(formula), triangles>) {
            CHECK(formula(one).cut == relative(1625, 1e-14));
        }
    });
}

TEST_CASE("Mulin's mixed triangle is half of a square mirrored in its diagonal") {
    const volumes both = triangles{}({{-0.6, 1.6, -1.2, 1.6}, {20, 20}});
    CHECK(both.cut / 2 == relative(57.66233766));
    CHECK(both.fill / 2 == relative(44.32900433));
}

TEST_CASE("the cell in which Mulin finds squares 262% out") {
    const cell one = with_falling_diagonal({{0.8, 0, 0.5, -0.75}, {100, 100}});
    const double exact = triangles{}(one).cut;
    CHECK(exact == within(1354.8, 0.05));
    // His "squares" takes the cut as a pyramid. He prints 375 from legs of 48 and 63 m, but the
    // second is 60 m.
    const double by_hand = mean_heights{}(one).cut;
    CHECK(by_hand == relative(100 * 0.75 / 1.55 * 60 / 2 * 0.75 / 3));
    CHECK((exact - by_hand * 63 / 60) / (by_hand * 63 / 60) == within(2.62, 0.07));
    CHECK((exact - by_hand) / by_hand == within(2.73, 0.005));
    CHECK(squares{}(one).cut == relative(2500 * 0.75 * 0.75 / 2.05));
}

TEST_CASE("the figures of a cell hold what Baran and Marushchak's formulas say") {
    const point2 size{4, 3};
    SUBCASE("trapezoids") {
        const cell one{{1, -3, -1, 1}, size};  // The zero line runs from (1, 0) to (2, 3).
        const double zero_line = std::sqrt(10.0);
        CHECK(rectangles{}(one).fill == relative(4.5 * 2 / 4));
        CHECK(mean_heights{}(one).cut == relative(7.5 * 4 / 4));
        CHECK(unrolled_perimeter{}(one).fill == relative(4.5 * 4.5 / (6 + zero_line)));
        CHECK(unrolled_perimeter{}(one).cut == relative(7.5 * 11.5 / (8 + zero_line)));
    }
    SUBCASE("a pentagon and a triangle") {
        const cell one{{1, 2, 3, -1}, size};  // Zero at (0, 1.5) and (1, 3).
        CHECK(rectangles{}(one).fill == relative(2 * (1.0 / 2 + 9.0 / 4 + 2 * (2 - 1.0 / 8))));
        CHECK(mean_heights{}(one).fill == relative(11.25 * 6 / 5));
        CHECK(unrolled_perimeter{}(one).fill ==
              relative(11.25 * (0.75 + 6 + 7.5 + 4.5) / (11.5 + std::sqrt(3.25))));
        CHECK(rectangles{}(one).cut == relative(0.25));
        CHECK(unrolled_perimeter{}(one).cut == relative(0.25));
    }
    SUBCASE("a hexagon and two triangles") {
        const cell one{{3, -1, 3, -1}, size};
        CHECK(rectangles{}(one).fill == relative(12.0 / 8 * 6 * (2 - 2.0 / 16)));
        CHECK(mean_heights{}(one).fill == relative(11.25));
        CHECK(unrolled_perimeter{}(one).fill == relative(11.25 * 10.5 * 1.5 / 13));
        CHECK(rectangles{}(one).cut == relative(0.25));
    }
}

TEST_CASE("sections and the prismatoid on a corner pyramid") {
    const cell one{{1, 0, -1, 0}, {6, 2}};  // The fill is 6 * 2 / 2 * 1 / 3.
    CHECK(sections{}(one).fill == relative(3));
    CHECK(prismatoid{}(one).fill == relative(2));
    const cell ramp{{1, -3, -3, 1}, {4, 1}};  // A wedge of fill, 1 long.
    CHECK(sections{}(ramp).fill == relative(2));
    CHECK(sections{section_lines::rows}(ramp).fill == relative(0.5));
    CHECK(prismatoid{}(ramp).fill == relative(4.0 / 6));
    CHECK(prismatoid{section_lines::rows}(ramp).fill == relative(0.5));
}

TEST_CASE("triangles equal two clipped prisms for every pattern of signs") {
    for_each_sign_pattern([](const cell& one) {
        const auto& [sw, se, ne, nw] = one.corners;
        volumes expected;
        ew::detail::add_prism(expected, one.area() / 2, sw, se, ne);
        ew::detail::add_prism(expected, one.area() / 2, sw, ne, nw);
        support::check_same_volumes(triangles{}(one), expected, 1e-14);
    });
}

TEST_CASE("bilinear equals the sum of thin sections for every pattern of signs") {
    for_each_sign_pattern([](const cell& one) {
        const auto& [sw, se, ne, nw] = one.corners;
        constexpr int strips = 4000;
        double fill = 0;
        for (int i = 0; i < strips; ++i) {
            const double t = (i + 0.5) / strips;
            const auto [low, high] = std::minmax({sw + t * (nw - sw), se + t * (ne - se)});
            if (high > 0) {
                fill += low >= 0 ? (low + high) / 2 : high * high / (2 * (high - low));
            }
        }
        CHECK(bilinear{}(one).fill / one.area() == within(fill / strips, 1e-7));
        CHECK(bilinear{}(one).net() / one.area() == within(one.mean(), 1e-14));
        CHECK(sections{}(one).fill >= bilinear{}(one).fill * (1 - 1e-14));
    });
}

TEST_CASE("every formula swaps cut and fill with the signs, and finds none that no corner has") {
    for_each_sign_pattern([](const cell& one) {
        const auto& [sw, se, ne, nw] = one.corners;
        support::for_each_cell_method([&](auto formula) {
            const volumes found = formula(one);
            volumes turned = formula(cell{{-sw, -se, -ne, -nw}, one.size});
            std::swap(turned.cut, turned.fill);
            support::check_same_volumes(turned, found, 1e-14);
            CHECK(found.cut >= 0);
            CHECK((found.cut > 0) == (std::ranges::min(one.corners) < 0));
        });
    });
}

TEST_CASE("a half turn of the cell changes no formula's volumes") {
    for_each_sign_pattern([](const cell& one) {
        const auto& [sw, se, ne, nw] = one.corners;
        support::for_each_cell_method([&](auto formula) {
            support::check_same_volumes(formula(cell{{ne, nw, sw, se}, one.size}), formula(one));
        });
    });
}

}  // namespace cell_methods_test
