#include <earthwork/terrain/triangulate.hpp>
#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/named_methods.hpp>

#include "support/methods.hpp"
#include "support/mulin.hpp"

namespace named_methods_test {

using support::mentions;
using support::message_of;
using support::relative;

/// A plane that rises 0.1 eastwards, over a rectangle of 35 by 20 far from the origin.
ew::tin ramp() {
    constexpr double x = 7654321.1;
    constexpr double y = 9876543.3;
    return ew::triangulate(std::vector<ew::point3>{
        {x, y, 0}, {x + 35, y, 3.5}, {x + 35, y + 20, 3.5}, {x, y + 20, 0}, {x + 7, y + 3, 0.7}});
}

TEST_CASE("each name runs the policy of that name") {
    using namespace ew::method;
    const ew::grid ground = support::mulin_site();
    std::vector<std::string_view> names;
    const auto check = [&](std::string_view name, auto formula) {
        CAPTURE(std::string(name));
        names.push_back(name);
        const ew::volumes expected = ew::cut_fill(ground, ew::level{0}, formula);
        support::check_same_volumes(ew::cut_fill_by(ground, ew::level{0}, name), expected);
        support::check_same_volumes(ew::cut_fill_by(ground, ew::level{0}, name, {.cell = 100}),
                                    expected);
    };
    check("triangles", triangles{});
    check("squares", squares{});
    check("mean-heights", mean_heights{});
    check("rectangles", rectangles{});
    check("unrolled-perimeter", unrolled_perimeter{});
    check("sections", sections{});
    check("prismatoid", prismatoid{});
    check("simpson", simpson{});
    check("bilinear", bilinear{});
    check("pixels", pixels{});
    CHECK(names == ew::method_names());
}

TEST_CASE("a TIN is sampled on whole cells, and the rest is missing") {
    for (const std::string_view name : ew::method_names()) {
        CAPTURE(std::string(name));
        support::check_same_volumes(ew::cut_fill_by(ramp(), ew::level{1}, name, {.cell = 10}),
                                    {400, 100, 600, 100}, 1e-9);
        support::check_same_volumes(ew::cut_fill_by(ew::level{1}, ramp(), name, {.cell = 10}),
                                    {100, 400, 600, 100}, 1e-9);
    }
    CHECK(ew::cut_fill_by(ramp(), ew::level{1}, "triangles").cut == relative(625));
}

TEST_CASE("cells that fit the site to within rounding are whole") {
    const ew::volumes total = ew::cut_fill_by(ramp(), ew::level{1}, "squares", {.cell = 5.0 / 7});
    CHECK(total.area == relative(700));
    CHECK(total.missing_area == 0);
}

TEST_CASE("a boundary keeps the whole cells inside it, with their own diagonals") {
    const ew::grid ground = support::mulin_site();
    const ew::region loose = ew::box{{50, 80}, {420, 500}};
    const ew::region tight = ew::box{{100, 100}, {400, 500}};
    ew::volumes expected = ew::cut_fill(ground, ew::level{0}, {.boundary = tight});
    expected.missing_area = loose.area() - tight.area();
    support::check_same_volumes(
        ew::cut_fill_by(ground, ew::level{0}, "triangles", {.cell = 100, .boundary = loose}),
        expected);
    CHECK(ew::cut_fill_by(ground, ew::level{0}, "simpson", {.boundary = loose}).area == 120000);
    CHECK(ew::cut_fill_by(ew::level{0}, ew::level{2}, "squares", {.cell = 50, .boundary = tight})
              .fill == relative(240000));
}

TEST_CASE("larger cells on a turned grid fall on its nodes") {
    const auto height = [](double x, double y) { return std::sin(x / 9) + std::cos(y / 7); };
    ew::grid_layout layout{.columns = 21, .rows = 13, .origin = {3, 4}, .rotation = 30};
    const ew::grid fine = support::grid_of(layout, height);
    layout.columns = 11;
    layout.rows = 7;
    layout.spacing = {2, 2};
    const ew::grid coarse = support::grid_of(layout, height);
    support::check_same_volumes(ew::cut_fill_by(fine, ew::level{-5}, "simpson", {.cell = 2}),
                                ew::cut_fill_by(coarse, ew::level{-5}, "simpson"), 1e-9);
    const ew::volumes between = ew::cut_fill_by(coarse, fine, "pixels");
    CHECK(between.cut + between.fill == support::within(0, 1e-6));
    CHECK(between.area == relative(240));
}

TEST_CASE("a method by name says what it lacks") {
    const auto message = [](std::string_view name, const ew::method_options& options) {
        return message_of([&] { return ew::cut_fill_by(ramp(), ew::level{1}, name, options); });
    };
    CHECK(message("cubes", {}) ==
          mentions{"no method \"cubes\"; the methods are triangles, squares"});
    CHECK(message("squares", {}) == mentions{"needs a cell size"});
    CHECK(message("squares", {.cell = 0}) == mentions{"the cell size must be above zero"});
    CHECK(message("squares", {.cell = 25}) == mentions{"no whole cell of 25 by 25 fits"});
    CHECK(message("squares", {.cell = 1, .boundary = ew::box{{0, 0}, {9, 9}}}) ==
          mentions{"no area in common"});
}

}  // namespace named_methods_test
