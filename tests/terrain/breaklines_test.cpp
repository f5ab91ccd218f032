#include <earthwork/terrain/height_at.hpp>
#include <earthwork/terrain/triangulate.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include "support/tin_checks.hpp"

#include <algorithm>
#include <fstream>
#include <map>
#include <sstream>

namespace breaklines_test {

using support::mentions;
using support::message_of;
using support::within;

const std::vector<ew::point3> square{{0, 0, 0}, {10, 0, 0}, {10, 10, 0}, {0, 10, 0}};

/// Whether a point is on the segment from `a` to `b`, in plan.
bool lies_on(const ew::point3& a, const ew::point3& b, const ew::point3& p) {
    const auto apart = [](const ew::point3& u, const ew::point3& v) {
        return std::hypot(u.x - v.x, u.y - v.y);
    };
    const double aside = (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
    return std::abs(aside) <= 1e-7 * apart(a, b) && apart(a, p) + apart(p, b) <= apart(a, b) + 1e-6;
}

/// Delaunay except on the lines, and with edges all along each of them.
void check_constrained(const ew::tin& mesh, const std::vector<ew::breakline>& lines) {
    std::vector<std::pair<ew::point3, ew::point3>> segments;
    for (const ew::breakline& line : lines) {
        for (std::size_t i = 1; i < line.size(); ++i) {
            segments.emplace_back(line[i - 1], line[i]);
        }
    }
    CHECK(support::fault_of(mesh, [&](const ew::point3& p, const ew::point3& q) {
              return std::ranges::any_of(segments, [&](const auto& s) {
                  return lies_on(s.first, s.second, p) && lies_on(s.first, s.second, q);
              });
          }) == "");
    for (const auto& [a, b] : segments) {
        std::vector<bool> on;
        for (const ew::point3& p : mesh.vertices()) {
            on.push_back(lies_on(a, b, p));
        }
        std::vector<std::pair<double, double>> covered;
        for (const ew::face& f : mesh.faces()) {
            for (std::size_t i = 0; i < 3; ++i) {
                const ew::point3& p = mesh.vertices()[f[i]];
                const ew::point3& q = mesh.vertices()[f[(i + 1) % 3]];
                if (on[f[i]] && on[f[(i + 1) % 3]]) {
                    covered.emplace_back(std::minmax(
                        {std::hypot(p.x - a.x, p.y - a.y), std::hypot(q.x - a.x, q.y - a.y)}));
                }
            }
        }
        std::ranges::sort(covered);
        double reach = 0;
        for (const auto& [from, to] : covered) {
            reach = from <= reach + 1e-6 ? std::max(reach, to) : reach;
        }
        CHECK(reach == within(std::hypot(b.x - a.x, b.y - a.y), 1e-6));
    }
}

TEST_CASE("a breakline makes the ridge that the points alone would not") {
    const std::vector<ew::point3> points{{0, 0, 3}, {10, -1, 0}, {20, 0, 3}, {10, 1, 0}};
    CHECK(ew::height_at(ew::triangulate(points), {10, 0}) == 0);
    const ew::tin ridge = ew::triangulate(points, {.breaklines = {{points[0], points[2]}}});
    CHECK(ew::height_at(ridge, {10, 0}) == 3);
    CHECK(ridge.vertices().size() == 4);
    CHECK(ridge.warnings().empty());
}

TEST_CASE("crossing breaklines are joined, and reported if their heights disagree") {
    const ew::breakline first{{1, 5, 2}, {9, 5, 4}};
    const ew::tin joined = ew::triangulate(square, {.breaklines = {first, {{5, 1, 1}, {5, 9, 5}}}});
    CHECK(joined.vertices().back() == ew::point3{5, 5, 3});
    CHECK(joined.warnings().empty());

    const ew::tin clash = ew::triangulate(square, {.breaklines = {first, {{5, 1, 7}, {5, 9, 7}}}});
    CHECK(clash.vertices().back() == ew::point3{5, 5, 3});
    REQUIRE(clash.warnings().size() == 1);
    CHECK(clash.warnings()[0].message ==
          "breakline 0 and breakline 1 disagree at (5, 5): height 3 is used, not 7");
    CHECK(clash.warnings()[0].where.place == ew::point2{5, 5});
}

TEST_CASE("a line that ends on another, or passes a point, is reported if the heights disagree") {
    std::vector<ew::point3> points = square;
    points.push_back({2, 2, 9});
    const ew::tin mesh = ew::triangulate(
        points, {.breaklines = {{{1, 1, 1}, {7, 7, 1}}}, .contours = {{4, {{5, 5}, {8, 2}}}}});
    REQUIRE(mesh.warnings().size() == 2);
    CHECK(mesh.warnings()[0].message == mentions{"point 4 and breakline 0 disagree at (2, 2)"});
    CHECK(mesh.warnings()[1].message == mentions{"contour 0 and breakline 0 disagree at (5, 5)"});
}

TEST_CASE("breaklines that cross at random, meet in one place or overlap all become edges") {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        CAPTURE(seed);
        support::dice roll(seed);
        const ew::point2 origin = seed % 2 == 0 ? ew::point2{} : ew::point2{1e7, 5e6};
        const auto on_slope = [&](ew::point2 p) {
            return ew::point3{origin.x + p.x, origin.y + p.y, 0.1 * p.x - 0.2 * p.y};
        };
        const auto anywhere = [&] {
            return seed % 4 < 2 ? ew::point2{roll.uniform(0, 100), roll.uniform(0, 100)}
                                : ew::point2{12.5 * std::floor(roll.uniform(0, 9)),
                                             12.5 * std::floor(roll.uniform(0, 9))};
        };
        std::vector points{on_slope({0, 0}), on_slope({100, 0}), on_slope({100, 100}),
                           on_slope({0, 100})};
        std::vector<ew::breakline> lines;
        const ew::point2 hub{roll.uniform(40, 60), roll.uniform(40, 60)};
        const ew::point2 shared = ew::detail::direction_of(roll.uniform(0, 180));
        for (int i = 0; i < 6; ++i) {
            points.insert(points.end(), {on_slope(anywhere()), on_slope(anywhere())});
            lines.push_back({on_slope(anywhere()), on_slope(anywhere()), on_slope(anywhere())});
            for (const ew::point2 way : {shared, ew::detail::direction_of(30 * i + 7)}) {
                lines.push_back({on_slope(hub - roll.uniform(1, 39) * way),
                                 on_slope(hub + roll.uniform(1, 39) * way)});
            }
        }
        const ew::tin mesh =
            ew::triangulate(points, {.breaklines = lines, .height_tolerance = 1e-6});
        check_constrained(mesh, lines);
        CHECK(mesh.warnings().empty());
        CHECK(mesh.area() == support::relative(1e4));
        CHECK(std::ranges::all_of(mesh.vertices(), [&](const ew::point3& p) {
            return p.z == within(on_slope(ew::to_point2(p) - origin).z, 1e-7);
        }));
    }
}

TEST_CASE("contours alone make a surface: a stepped pyramid has the volume of its frustum") {
    ew::triangulation_options options;
    for (const double z : {0, 1, 2, 3}) {
        const double r = 20 - 5 * z;
        options.contours.push_back({z, {{-r, -r}, {r, -r}, {r, r}, {-r, r}, {-r, -r}}});
    }
    CHECK(ew::cut_fill(ew::triangulate({}, options), ew::level{0}).cut ==
          support::relative((1600 + 400 + 100) * 3 / 3.0));
}

TEST_CASE("a faulty line is refused by name") {
    const auto refusal = [](const ew::triangulation_options& options) {
        return message_of([&] { return ew::triangulate(square, options); });
    };
    CHECK(refusal({.breaklines = {square, {{1, 1, 1}}}}) == mentions{"breakline 1 needs at least"});
    CHECK(refusal({.contours = {{1, {{1, 1}, {HUGE_VAL, 2}}}}}) == mentions{"contour 0: point 1"});
    CHECK(refusal({.height_tolerance = -1}) == mentions{"height tolerance"});
}

/// Each line of a file as its leading numbers.
std::vector<std::vector<double>> numbers_in(const std::filesystem::path& path, char separator) {
    std::vector<std::vector<double>> rows;
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) {
        std::ranges::replace(line, separator, ' ');
        std::istringstream words(line);
        rows.emplace_back(std::istream_iterator<double>(words), std::istream_iterator<double>());
    }
    return rows;
}

TEST_CASE("the park survey triangulates with its breaklines" * support::real_surveys{}) {
    const auto folder = support::real_data("points");
    std::vector<ew::point3> points;
    std::map<double, ew::point3> numbered;
    for (const auto& row : numbers_in(folder / "independence_park_pnezd_ft.asc", ',')) {
        points.push_back(numbered[row.at(0)] = {row.at(2), row.at(1), row.at(3)});
    }
    std::vector<ew::breakline> lines;
    for (const auto& row : numbers_in(folder / "independence_park_breaklines.brk", '-')) {
        ew::breakline& line = lines.emplace_back();
        std::ranges::transform(row, std::back_inserter(line),
                               [&](double n) { return numbered.at(n); });
    }
    REQUIRE(points.size() == 1311);
    REQUIRE(lines.size() == 35);

    const ew::volumes plain = ew::cut_fill(ew::triangulate(points), ew::level{680});
    CHECK(plain.cut == within(2'249'373.7835, 1e-3));
    CHECK(plain.fill == within(3'168'580.4345, 1e-3));

    const ew::tin mesh = ew::triangulate(points, {.breaklines = lines});
    check_constrained(mesh, lines);
    CHECK(mesh.area() == within(754'633.0562, 1e-3));
    CHECK(support::fault_of(mesh) == mentions{"not Delaunay"});
    CHECK(mesh.warnings().empty());
}

}  // namespace breaklines_test
