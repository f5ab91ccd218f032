#include <earthwork/haul/estimate.hpp>
#include <earthwork/haul/plan_haul.hpp>

#include "support/check.hpp"

#include <algorithm>

namespace estimate_test {

using support::mentions;
using support::message_of;
using support::relative;

/// Mulin (1974), table 22: volumes by distance.
ew::haul_plan printed_routes() {
    ew::haul_plan plan;
    for (const auto [distance, volume] : {ew::point2{100, 16850},
                                          {142, 4900},
                                          {200, 13920},
                                          {223, 7710},
                                          {283, 1360},
                                          {300, 27670},
                                          {316, 12660},
                                          {360, 2890},
                                          {400, 14720},
                                          {412, 41300},
                                          {447, 7290}}) {
        plan.routes.push_back({.volume = volume, .distance = distance});
    }
    return plan;
}

TEST_CASE("overhead and profit give Mulin's table 24") {
    const auto estimate = ew::make_estimate(
        printed_routes(),
        {.haul = {{.machine = "scraper", .price = 0.2527}}, .overhead = 0.18, .profit = 0.025});
    CHECK(estimate.direct == relative(38225.929));
    CHECK(estimate.total == relative(46234.26113));
    CHECK(estimate.total == relative(46258, 0.001));
}

TEST_CASE("routes fall into the bands of Mulin's table 25") {
    const auto estimate =
        ew::make_estimate(printed_routes(), {.haul = {{"bulldozer", 100, 0.166},
                                                      {"towed scraper", 150, 0.1432},
                                                      {"towed scraper", 250, 0.1943},
                                                      {"motor scraper", 330, 0.124},
                                                      {"motor scraper", 380, 0.135},
                                                      {"motor scraper", 420, 0.1424},
                                                      {"motor scraper", 450, 0.1516}}});
    std::vector<double> volumes(estimate.bands.size());
    std::ranges::transform(estimate.bands, volumes.begin(), &ew::band_total::volume);
    CHECK(volumes == std::vector<double>{16850, 4900, 21630, 41690, 2890, 56020, 7290});
    CHECK(estimate.bands[2].routes == 2);
    CHECK(estimate.bands[2].work == relative(2784000 + 1719330));
    CHECK(estimate.items.at(2).cost == support::within(4203, 0.5));
    CHECK(estimate.items.at(5).cost == support::within(7977, 0.5));
}

TEST_CASE("the bill holds the plan's own cost and all the other work") {
    const std::vector<ew::haul_place> places{{.cut = 100, .cut_centre = {0, 0}, .unfit = 30},
                                             {.fill = 150, .fill_centre = {200, 0}}};
    const auto plan = ew::plan_haul(places, {.price = 0.01,
                                             .borrow_pits = {{"quarry", {500, 0}, 50, 4}},
                                             .spoil_tips = {{.place = {-100, 0}, .price = 2}}});
    ew::estimate_prices prices{.haul = {{.machine = "truck", .price_per_distance = 0.01}},
                               .placing = 2,
                               .topsoil_stripped = 1,
                               .topsoil_replaced = 3,
                               .face_finishing = 0.5};
    const auto bare = ew::make_estimate(plan, prices);
    CHECK(bare.total == relative(plan.cost));
    CHECK(bare.warnings.at(0).message == mentions{"30 of imported soil"});

    prices.imported = 10;
    const auto full =
        ew::make_estimate(plan, prices,
                          {.layers = {{"loam", 70, 3}, {"peat", 30, 4}, {"rock", 0, 20}},
                           .fill = ew::compacted_volume{150},
                           .topsoil = {ew::bank_volume{20}, ew::bank_volume{10}},
                           .face_area = 40});
    CHECK(full.total == relative(plan.cost + 300 + 330 + 300 + 50 + 20));
    CHECK(full.items.size() == 10);
    CHECK(std::ranges::is_sorted(full.items, {}, &ew::estimate_item::kind));
    CHECK(full.warnings.empty());
}

TEST_CASE("a route without a machine, and prices below zero, are refused") {
    const auto refusal = [](const ew::estimate_prices& prices) {
        return message_of([&] { return ew::make_estimate(printed_routes(), prices); });
    };
    CHECK(refusal({.haul = {{"bulldozer", 100, 1}}}) == mentions{"route 1, of length 142"});
    CHECK(refusal({.haul = {{"truck"}, {"bulldozer", 100}}}) == mentions{"must rise"});
    CHECK(refusal({.haul = {{"truck"}}, .placing = -1}) == mentions{"fill placed"});
    CHECK(refusal({.haul = {{"truck"}}, .overhead = -1}) == mentions{"overhead"});
}

}  // namespace estimate_test
