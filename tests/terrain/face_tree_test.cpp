#include <earthwork/terrain/detail/index/face_tree.hpp>
#include <earthwork/terrain/detail/sampling/triangle_height.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include "support/tin_checks.hpp"

namespace face_tree_test {

using ew::detail::face_tree;

/// Points along two lines, far from the origin.
ew::tin slivers(support::dice& roll) {
    std::vector<ew::point3> points;
    for (int i = 0; i < 3000; ++i) {
        const double along = roll.uniform(0, 30);
        const double aside = i % 2 * 100;
        points.push_back(support::on_hills({along + aside, along - aside}, {1e7, 5e6}));
    }
    return ew::triangulate(points);
}

TEST_CASE("among slivers the tree finds the face under a place, and visits few others") {
    support::dice roll(1);
    const ew::tin mesh = slivers(roll);
    const face_tree& tree = face_tree::of(mesh);
    CHECK_FALSE(tree.suits_walks());
    std::size_t visited = 0;
    for (int trial = 0; trial < 50; ++trial) {
        const ew::point2 place = to_point2(mesh.vertices()[roll.below(mesh.vertices().size())]);
        const auto holds = [&](const ew::face& f) {
            const auto v = mesh.vertices();
            return ew::detail::is_in_triangle(v[f[0]], v[f[1]], v[f[2]], place);
        };
        REQUIRE(tree.find(place) != ew::no_face);
        CHECK(holds(mesh.faces()[tree.find(place)]));
        std::ptrdiff_t holding = 0;
        tree.search({place, place, place}, {}, [&](std::uint32_t f) {
            ++visited;
            holding += holds(mesh.faces()[f]) ? 1 : 0;
        });
        CHECK(holding == std::ranges::count_if(mesh.faces(), holds));
    }
    CHECK(visited / 50 < mesh.faces().size() / 10);
}

TEST_CASE("a TIN without faces has none under any place") {
    const ew::tin nothing{ew::detail::tin_parts{}};
    CHECK(face_tree::of(nothing).find({0, 0}) == ew::no_face);
}

}  // namespace face_tree_test
