#include <earthwork/terrain/make_tin.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include "support/tin_checks.hpp"

namespace make_tin_test {

using support::mentions;
using support::message_of;

const std::vector<ew::point3> square{{0, 0, 1}, {4, 0, 2}, {4, 4, 3}, {0, 4, 4}, {2, 0, 9}};

TEST_CASE("faces of either winding get back their neighbours") {
    support::dice roll(1);
    const ew::tin made = ew::triangulate(support::hill_survey(roll, 200));
    std::vector<ew::face> faces(made.faces().begin(), made.faces().end());
    for (ew::face& f : faces) {
        std::swap(f[1], f[1 + roll.below(2)]);
    }
    const ew::tin given = ew::make_tin(made.vertices(), faces);
    CHECK(std::ranges::equal(given.faces(), made.faces()));
    CHECK(std::ranges::equal(given.neighbours(), made.neighbours()));
    CHECK(given.warnings().empty());
}

TEST_CASE("loose triangles are joined where their vertices are equal") {
    const ew::tin mesh =
        ew::make_tin({square[0], square[1], square[2], square[2], square[3], square[0]},
                     std::vector<std::vector<int>>{{0, 1, 2}, {3, 4, 5}});
    CHECK(mesh.faces()[1] == ew::face{2, 4, 0});
    CHECK(mesh.neighbours()[0] == ew::face{ew::no_face, ew::no_face, 1});
}

TEST_CASE("faces without area and repeated faces are left out with a warning") {
    const ew::tin mesh =
        ew::make_tin(square, {{0, 4, 1}, {0, 1, 2}, {2, 2, 3}, {2, 1, 0}, {0, 2, 3}});
    CHECK(mesh.area() == 16);
    REQUIRE(mesh.warnings().size() == 2);
    CHECK(mesh.warnings()[0].where.elements == std::vector<std::size_t>{0, 2});
    CHECK(mesh.warnings()[1].message == mentions{"1 face given twice: face 3"});
}

TEST_CASE("faces that overlap are refused, unless by a sliver") {
    CHECK(message_of([] {
              return ew::make_tin(square, {{0, 1, 2}, {0, 1, 3}});
          }) == mentions{"faces 0 and 1 overlap at (2, 0.66"});

    support::dice roll(2);
    std::vector points = support::hill_survey(roll, 200);
    const ew::tin made = ew::triangulate(points);
    std::vector<ew::face> faces(made.faces().begin(), made.faces().end());
    points.insert(points.end(), {{50, 50, 0}, {51, 50, 0}, {50, 51, 0}});
    faces.push_back({200, 201, 202});
    CHECK(message_of([&] { return ew::make_tin(points, faces); }) == mentions{"overlap at (50."});

    points.back().y = 50.001;
    CHECK(ew::make_tin(points, faces).warnings().at(0).message == mentions{"twice"});
}

TEST_CASE("faces that cannot be read are refused by number") {
    const auto refusal = [](const std::vector<std::vector<int>>& faces) {
        return message_of([&] { return ew::make_tin(square, faces); });
    };
    CHECK(refusal({{0, 1, 2}, {0, 2, 5}}) == mentions{"face 1 names vertex 5"});
    CHECK(refusal({{0, -1, 2}}) == mentions{"face 0 names vertex -1"});
    CHECK(refusal({{0, 1, 2, 3}}) == mentions{"face 0 has 4 corners"});
    CHECK(refusal({}) == mentions{"at least one face"});
}

}  // namespace make_tin_test
