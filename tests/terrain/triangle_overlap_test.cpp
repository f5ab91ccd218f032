#include <earthwork/terrain/detail/overlay/triangle_overlap.hpp>

#include "support/check.hpp"

namespace triangle_overlap_test {

namespace detail = ew::detail;

/// Anticlockwise, with whole coordinates below `range`.
detail::triangle random_triangle(support::dice& roll, std::size_t range) {
    for (;;) {
        detail::triangle t;
        for (ew::point3& p : t) {
            p = {static_cast<double>(roll.below(range)), static_cast<double>(roll.below(range))};
        }
        if (detail::orientation(to_point2(t[0]), to_point2(t[1]), to_point2(t[2])) > 0) {
            return t;
        }
    }
}

/// The area of a piece, and the volume under its ground.
ew::point2 area_and_volume(const detail::piece& part) {
    ew::point2 sum;
    for (std::size_t i = 2; i < part.size(); ++i) {
        const ew::point2 first = part[0].place();
        const double area = detail::cross(part[i - 1].place() - first, part[i].place() - first) / 2;
        sum =
            sum + area * ew::point2{1, (part[0].ground + part[i - 1].ground + part[i].ground) / 3};
    }
    return sum;
}

detail::piece kept_by(const detail::piece& whole, const detail::triangle& t, unsigned sides) {
    detail::piece part = whole;
    for (std::size_t v = 0; v < 3; ++v) {
        if ((sides >> v & 1U) != 0) {
            clip(detail::piece(part), detail::left_of(to_point2(t[v]), to_point2(t[(v + 1) % 3])),
                 part);
        }
    }
    return part;
}

TEST_CASE("the overlap of two triangles equals three clips, also where they only touch") {
    support::dice roll(1);
    detail::triangle_overlap overlap;
    for (int trial = 0; trial < 1500; ++trial) {
        CAPTURE(trial);
        const std::size_t range = trial % 2 == 0 ? 4 : 60;
        const detail::triangle other = random_triangle(roll, range);
        detail::piece whole;
        for (const ew::point3& p : random_triangle(roll, range)) {
            whole.add({p.x, p.y, roll.uniform(), 0});
        }
        const detail::wedge own{whole[0], whole[1], whole[2]};
        const unsigned sides = overlap.measure(own, other);
        const ew::point2 expected = area_and_volume(kept_by(whole, other, 7));
        REQUIRE(overlap.exists() == (expected.x > 1e-9));
        if (!overlap.exists()) {
            continue;
        }
        ew::point2 found;
        overlap.visit(own, other, {}, [&](detail::piece& part, const detail::facet&) {
            found = area_and_volume(part);
        });
        CHECK(found.x == support::within(expected.x, 1e-11));
        CHECK(found.y == support::within(expected.y, 1e-11));
        // A side passes through the wedge just if the overlap would be larger without it.
        for (const unsigned side : {1U, 2U, 4U}) {
            const double without = area_and_volume(kept_by(whole, other, 7 ^ side)).x;
            CHECK(((sides & side) != 0) == (without > expected.x + 1e-9));
        }
    }
}

TEST_CASE("a sliver along a wedge's side that has turned inside out covers none of the wedge") {
    const detail::wedge own{{{0, 0, 0, 0}, {10, 0, 0, 0}, {0, 10, 0, 0}}};
    const detail::triangle sliver{{{-1, 1e-15}, {11, 1e-15}, {5, -1e-13}}};
    detail::triangle_overlap overlap;
    CHECK(overlap.measure(own, sliver) == 1);
    double area = 0;
    overlap.visit(own, sliver, {}, [&](detail::piece& part, const detail::facet&) {
        area = area_and_volume(part).x;
    });
    CHECK(area == support::within(0, 1e-12));
}

}  // namespace triangle_overlap_test
