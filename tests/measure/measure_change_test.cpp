#include <earthwork/measure/detail/difference/difference_sweep.hpp>
#include <earthwork/measure/measure_change.hpp>
#include <earthwork/volume/detail/grid/aligned.hpp>

#include "support/random_grids.hpp"
#include "support/surveys.hpp"

namespace measure_change_test {

using support::relative;
using support::surveyed;
using support::within;

void check_same(const ew::volumes& found, const ew::volumes& expected) {
    const double tolerance = 1e-8 * (1 + expected.cut + expected.fill + expected.area);
    CHECK(found.cut == within(expected.cut, tolerance));
    CHECK(found.fill == within(expected.fill, tolerance));
    CHECK(found.area == within(expected.area, tolerance));
}

TEST_CASE("a tilt beyond a threshold gives its closed form, on any pair of surfaces") {
    // The change is x / 100 from -20 to 60, over a width of 50.
    const ew::plane tilted{.z0 = 10, .slope_x = 0.01};
    const auto on = [](double cell, const ew::plane& flat) {
        return surveyed({101, 71, {cell, cell}, {-25, -5}},
                        [&](ew::point2 p) { return flat.height(p); });
    };
    const ew::grid before = on(1, {.z0 = 10});
    const ew::region site(ew::box{{-20, 0}, {60, 50}});
    for (const ew::surface& after : std::vector<ew::surface>{
             tilted, on(1, tilted), on(0.93, tilted), support::tin_like(on(1.3, tilted))}) {
        const ew::change_result change =
            ew::measure_change(before, after,
                               {.boundary = site,
                                .parts = {{"Small", ew::box{{10, 0}, {20, 4}}}},
                                .threshold = 0.125});
        check_same(change.whole.total, {100, 900, 4000});
        check_same(change.whole.detected, {100 - 39.0625, 900 - 39.0625, 55 * 50});
        check_same(change.parts.at(0).detected, {0, 4 * 7.5 * 0.1625, 30});
        double area = 0;
        for (const ew::change_band& band : ew::change_histogram(change)) {
            CHECK(band.area ==
                  within(5000 * (std::min(band.to, 0.6) - std::max(band.from, -0.2)), 4));
            area += band.area;
        }
        CHECK(area == relative(4000));
    }
}

TEST_CASE("every vector path gives what the plain pieces give, on any grid and in any outline") {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        support::dice luck(seed);
        const ew::grid_layout layout = support::any_layout(luck);
        const ew::surface before = support::any_grid(luck, layout);
        const ew::surface after = support::any_grid(luck, layout);
        ew::detail::difference_request request{.threshold =
                                                   seed % 4 == 3 ? HUGE_VAL : luck.uniform(0, 1)};
        if (seed % 3 != 0) {
            const ew::box all = layout.bounds();
            request.boundary =
                ew::polygon{support::ring_about(all.centre(), 0.45 * all.size().x, 11),
                            {support::ring_about(all.centre(), 0.1 * all.size().x, 3)}};
        }
        const auto plain =
            ew::detail::pieces(before, after, request.boundary)
                .sum(ew::detail::difference_sums{}, {}, "", [&](auto& sum, const auto& part) {
                    add_difference(sum, part, request.threshold);
                });
        const ew::detail::grid_pair nodes = *ew::detail::aligned_pair(before, after);
        for (int path = 0; path <= static_cast<int>(ew::detail::widest_path()); ++path) {
            const ew::detail::difference_sums fast =
                ew::detail::difference_sweep(nodes, request,
                                             static_cast<ew::detail::vector_path>(path))
                    .sum();
            check_same(fast.total, plain.total);
            check_same(fast.beyond, plain.beyond);
            if (seed % 4 == 3 && plain.total.area > 0) {
                CHECK(fast.deepest_cut == within(plain.deepest_cut, 1e-6));
            }
        }
    }
}

TEST_CASE("rough surveys on different lattices agree with their TINs, and swap when swapped") {
    support::dice luck(5);
    const auto rough = [&](double phase) {
        return [&luck, phase](ew::point2 p) {
            return std::sin(p.x / 9 + phase) * std::cos(p.y / 7) + luck.uniform(0, 0.1);
        };
    };
    const ew::grid before = surveyed({70, 70}, rough(0));
    const ew::grid after = surveyed({80, 80, {0.9, 0.8}, {5, -3}, 12}, rough(1));
    const ew::change_options options{.threshold = 0.3, .run = {.threads = 1}};
    const ew::measured_change grids = ew::measure_change(before, after, options).whole;
    const ew::measured_change tins =
        ew::measure_change(support::tin_like(after), support::tin_like(before), options).whole;
    check_same(grids.detected, {tins.detected.fill, tins.detected.cut, tins.detected.area});
    CHECK(grids.detected.area < 0.8 * grids.total.area);
    CHECK(ew::measure_change(before, after, {.threshold = 0.3, .run = {.threads = 3}})
              .whole.detected == grids.detected);
    const ew::measured_change all = ew::measure_change(before, after).whole;
    check_same(all.detected, all.total);
}

TEST_CASE("a change of just the threshold is not beyond it, nor is no change beyond none") {
    const ew::grid before = surveyed({9, 9}, [](ew::point2) { return 100.0; });
    CHECK(ew::measure_change(before, ew::level{100.2}, {.threshold = 0.2}).whole.detected.area ==
          0);
    CHECK(ew::measure_change(before, support::tin_like(before)).whole.detected.area == 0);
}

TEST_CASE("options that make no sense are refused") {
    const ew::grid ground = surveyed({9, 9}, [](ew::point2 p) { return p.x; });
    const auto refusal = [&](const ew::change_options& options) {
        return support::message_of([&] { return ew::measure_change(ground, ground, options); });
    };
    CHECK(refusal({.threshold = -1}) == support::mentions{"threshold"});
    CHECK(refusal({.errors = {.random = -1}}) == support::mentions{"random error"});
    CHECK(refusal({.errors = {.correlated = 1}}) == support::mentions{"give range"});
    CHECK(refusal({.remove_bias = true}) == support::mentions{"give stable"});
    CHECK(refusal({.stable = ew::box{{0, 0}, {2, 2}}}) == support::mentions{"30 nodes"});
    CHECK(ew::measure_change(ground, ground, {.parts = {{"Off", ew::box{{20, 0}, {30, 9}}}}})
              .warnings.at(0)
              .message == support::mentions{"\"Off\""});
}

}  // namespace measure_change_test
