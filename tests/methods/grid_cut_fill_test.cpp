#include <earthwork/volume/grid_cut_fill.hpp>

#include "support/methods.hpp"
#include "support/mulin.hpp"

#include <atomic>

namespace grid_cut_fill_test {

using namespace ew::method;
using support::mentions;
using support::message_of;
using support::relative;
using support::within;

/// A formula of one's own that has nothing in common with the mean.
struct deepest_corner {
    ew::volumes operator()(const cell& one) const {
        return {.cut = one.area() * std::max(0.0, -std::ranges::min(one.corners)),
                .fill = one.area() * std::max(0.0, std::ranges::max(one.corners))};
    }
};

struct counts_its_calls {
    static constexpr bool mean_if_one_sign = true;
    std::atomic<int>* calls;

    ew::volumes operator()(const cell& one) const {
        ++*calls;
        return squares{}(one);
    }
};

static_assert(ew::cell_method<deepest_corner> && ew::cell_method<sections>);
static_assert(ew::grid_method<simpson> && !ew::cell_method<simpson>);
static_assert(!ew::grid_method<ew::level> && !ew::grid_method<ew::grid_volume_options>);

TEST_CASE("Mulin's site by triangles, squares and bilinear") {
    const auto check = [](const ew::volumes& total, double cut, double fill) {
        CHECK(total.cut == relative(cut));
        CHECK(total.fill == relative(fill));
        CHECK(total.area == 300000);
    };
    const auto by = [](auto formula, ew::diagonal rule = ew::diagonal::along_contours) {
        return ew::cut_fill(support::mulin_site(rule), ew::level{0}, formula);
    };
    check(by(triangles{}), 151211.0043, 159377.6709);
    check(by(triangles{}, ew::diagonal::rising), 151720.4848, 161303.8181);
    check(by(triangles{}, ew::diagonal::falling), 146128.1106, 159294.7773);
    check(by(squares{}), 148082.9159, 159457.9159);
    check(by(bilinear{}), 148055.0313, 159430.0313);
}

TEST_CASE("Baran and Marushchak's site, with uneven spacing and a cell missing") {
    const double none = ew::detail::no_height;
    const ew::grid ground(
        {1.21, 1.18, 1.26, 1.34, 1.56, 1.48, 1.64, 1.44, 1.72, 1.52, 1.56, none},
        {.columns = 4, .rows = 3, .column_offsets = {0, 15, 25, 35}, .row_offsets = {0, 10, 30}});
    // The planes are given to ten digits, which leaves the volumes good to a millionth.
    const auto check = [&](const ew::plane& design, auto formula, double cut, double fill) {
        const ew::volumes total = ew::cut_fill(ground, design, formula);
        CHECK(total.cut == within(cut, 1e-6));
        CHECK(total.fill == within(fill, 1e-6));
        CHECK(total.area == 850);
        CHECK(total.missing_area == 200);
    };
    const ew::plane unweighted{0, 0, 1.317323599, -3.864649821e-05, 0.01097525575};
    const ew::plane weighted{0, 0, 1.385570334, -0.001258040999, 0.00880497648};
    check(unweighted, bilinear{}, 33.28642934, 15.86749299);
    check(unweighted, rectangles{}, 29.14466712, 15.72922989);
    check(weighted, bilinear{}, 22.81652929, 22.81652929);
    check(weighted, rectangles{}, 20.61876113, 22.46724912);
    check({0, 0, 1.174770122, 0.004146198, 0.01028675555}, bilinear{}, 95.8264461, 0.934627694);
}

TEST_CASE("on every path the loop adds up what the formula gives for each cell") {
    for (std::uint64_t seed = 0; seed < 24; ++seed) {
        CAPTURE(seed);
        support::dice random(seed);
        ew::grid_layout layout{.columns = 2 + random.below(200), .rows = 4, .spacing = {2, 3}};
        for (std::size_t i = 0; seed % 2 == 0 && i < layout.columns; ++i) {
            layout.column_offsets.push_back(static_cast<double>(i) + random.uniform(0, 0.9));
        }
        const ew::grid ground(support::rough_heights(random, 4 * layout.columns, 0.02), layout);
        const auto site = ew::detail::pair_of(ground, ew::level{seed % 3 == 0 ? 0.97 : 0});
        const auto check = [&](auto formula) {
            ew::volumes expected;
            for (std::size_t i = 0; i < 3 * (layout.columns - 1); ++i) {
                const cell one = ew::detail::cell_of(site, i / 3, i % 3);
                const ew::volumes part = std::isnan(one.mean()) ? ew::volumes{} : formula(one);
                expected += std::isnan(one.mean()) ? ew::volumes{.missing_area = one.area()}
                                                   : ew::volumes{part.cut, part.fill, one.area()};
            }
            for (const auto path : support::vector_paths()) {
                CAPTURE(path);
                support::check_same_volumes(ew::detail::sum_grid(site, formula, {{}, path}),
                                            expected);
            }
        };
        check(triangles{});
        check(squares{});
        check(bilinear{});
        check(deepest_corner{});
    }
}

TEST_CASE("a formula that follows the mean is asked for mixed cells only") {
    std::atomic<int> calls = 0;
    const ew::grid ramp = support::grid_of({.columns = 40, .rows = 6},
                                           [](double x, double /*y*/) { return x - 20.5; });
    const ew::volumes total = ew::cut_fill(ramp, ew::level{0}, counts_its_calls{&calls});
    CHECK(calls == 5);
    CHECK(total.fill == relative(5 * 20.5 * 20.5 / 2));
}

TEST_CASE("on every path pixels are prisms that reach half way to the next node") {
    const ew::grid ground(
        {1.0, -2.0, 3.0, ew::detail::no_height, 0.0, -1.0},
        {.columns = 3, .rows = 2, .spacing = {1, 10}, .column_offsets = {0, 2, 6}});
    for (const auto path : support::vector_paths()) {
        CAPTURE(path);
        CHECK(ew::detail::sum_grid(ew::detail::pair_of(ground, ew::level{0}), pixels{},
                                   {{}, path}) == ew::volumes{20 + 120, 60 + 40, 160, 20});
    }
}

TEST_CASE("a grid of several tiles gives the same on any threads, and on every path to 1e-12") {
    support::dice random(7);
    const ew::grid_layout layout{.columns = 8222, .rows = 68};
    const ew::grid ground(support::rough_heights(random, layout.columns * layout.rows, 0.001),
                          layout);
    const ew::grid ramp = support::grid_of(layout, [](double x, double y) { return x + 2 * y; });
    const auto site = ew::detail::pair_of(ground, ew::plane{0, 0, 0, 0.002, 0});
    const auto check = [&](auto formula, double rim) {
        const ew::volumes portable =
            ew::detail::sum_grid(site, formula, {{}, ew::detail::vector_path::portable});
        const auto paths = support::vector_paths();
        for (const auto path : std::span(paths).subspan(1)) {
            CAPTURE(path);
            const ew::volumes found = ew::detail::sum_grid(site, formula, {{}, path});
            CHECK(found.cut == relative(portable.cut, 1e-12));
            CHECK(found.fill == relative(portable.fill, 1e-12));
            CHECK(found.area == portable.area);
        }
        CHECK(ew::detail::sum_grid(site, formula, {{.threads = 1}}) ==
              ew::detail::sum_grid(site, formula, {{.threads = 3}}));
        CHECK(ew::cut_fill(ramp, ew::level{0}, formula).cut ==
              relative((8221 + rim) * (67 + rim) * (8221.0 / 2 + 67), 1e-13));
    };
    check(triangles{}, 0);
    check(squares{}, 0);
    check(simpson{}, 0);
    check(pixels{}, 1);
}

TEST_CASE("ground that is all missing has no area and no volume") {
    const ew::grid ground(std::vector<double>(90, -9999), {.columns = 30, .rows = 3},
                          {.no_data = -9999});
    CHECK(ew::cut_fill(ground, ew::level{0}, triangles{}) == ew::volumes{.missing_area = 58});
    CHECK(ew::cut_fill(ground, ew::level{0}, simpson{}) == ew::volumes{.missing_area = 58});
    CHECK(ew::cut_fill(ground, ew::level{0}, pixels{}) == ew::volumes{.missing_area = 90});
}

TEST_CASE("a grid method refuses what it cannot sum, and can be cancelled") {
    const ew::grid ground = support::mulin_site();
    const ew::grid moved = support::mulin_site(ew::diagonal::rising, {50, 0});
    CHECK(message_of([&] { return ew::cut_fill(ground, moved, squares{}); }) ==
          mentions{"the design 6 by 7 nodes from (50, 0)"});
    CHECK(message_of([&] { return ew::cut_fill(ground, ew::level{HUGE_VAL}, squares{}); }) ==
          mentions{"must be a finite number"});
    const ew::execution stop{.on_progress = [](const ew::progress&) { return false; }};
    CHECK_THROWS_AS(static_cast<void>(ew::cut_fill(ground, ground, squares{}, {.run = stop})),
                    ew::cancelled);
}

}  // namespace grid_cut_fill_test
