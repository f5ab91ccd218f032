#include <earthwork/haul/plan_haul.hpp>
#include <earthwork/volume/make_cartogram.hpp>

#include "support/check.hpp"
#include "support/mulin.hpp"
#include "support/shortest_path_transport.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

namespace plan_haul_test {

using support::mentions;
using support::message_of;
using support::relative;
using support::within;

ew::haul_place cut_at(double x, double volume, unsigned stage = 0) {
    return {.cut = volume, .cut_centre = {x, 0, 0}, .fill_centre = {x, 0, 0}, .stage = stage};
}

ew::haul_place fill_at(double x, double volume, unsigned stage = 0) {
    return {.fill = volume, .cut_centre = {x, 0, 0}, .fill_centre = {x, 0, 0}, .stage = stage};
}

struct site {
    std::vector<ew::haul_place> places;
    ew::haul_options options;
};

void draw_volumes(std::vector<ew::haul_place>& places, support::dice& dice, bool unfit) {
    for (ew::haul_place& place : places) {
        place.cut = std::max(0.0, dice.uniform(-5, 10));
        place.fill = std::max(0.0, dice.uniform(-5, 10));
        place.unfit = unfit ? place.cut * std::clamp(dice.uniform(-2, 1.2), 0.0, 1.0) : 0;
    }
}

site random_site(std::uint64_t seed, std::size_t count) {
    support::dice dice(seed);
    const auto anywhere = [&] { return ew::point3{dice.uniform(0, 100), dice.uniform(0, 100), 0}; };
    const auto capacity = [&] { return dice.below(3) == 0 ? ew::forbidden : dice.uniform(0, 12); };
    site made{std::vector<ew::haul_place>(count),
              {.loosening = 1.1, .price = 0.03, .marginals = true}};
    for (ew::haul_place& place : made.places) {
        place = {.cut_centre = anywhere(),
                 .fill_centre = anywhere(),
                 .stage = static_cast<unsigned>(dice.below(1 + seed % 3))};
    }
    draw_volumes(made.places, dice, seed % 2 == 1);
    for (std::size_t k = dice.below(3); k > 0; --k) {
        made.options.borrow_pits.push_back({"", anywhere(), capacity(), dice.uniform(0, 0.5)});
    }
    for (std::size_t k = dice.below(3); k > 0; --k) {
        made.options.spoil_tips.push_back({"", anywhere(), capacity(), dice.uniform(0, 0.5)});
    }
    return made;
}

/// The site as a balanced table. A last source and sink stand for the world outside, which charges
/// `penalty` for import and export, and nothing for capacity that is not used.
ew::transport_table table_of(const site& made, double penalty) {
    enum class kind { soil, unfit, pit, outside };
    struct end {
        kind is;
        ew::point3 place;
        unsigned stage;
        double price;
    };
    std::vector<end> from;
    std::vector<end> to;
    ew::transport_table table;
    double surplus = 0;
    const auto add = [&](bool source, const end& added, double volume) {
        (source ? from : to).push_back(added);
        (source ? table.supply : table.demand).push_back(volume);
        surplus += source ? volume : -volume;
    };
    for (const ew::haul_place& p : made.places) {
        add(true, {kind::soil, p.cut_centre, p.stage, 0}, p.cut - p.unfit);
        add(true, {kind::unfit, p.cut_centre, p.stage, 0}, p.unfit);
        add(false, {kind::soil, p.fill_centre, p.stage, 0}, p.fill / made.options.loosening);
    }
    for (const ew::borrow_pit& pit : made.options.borrow_pits) {
        add(true, {kind::pit, pit.place, 99, pit.price}, std::min(pit.capacity, 1e3));
    }
    for (const ew::spoil_tip& tip : made.options.spoil_tips) {
        add(false, {kind::pit, tip.place, 0, tip.price}, std::min(tip.capacity, 1e3));
    }
    add(true, {kind::outside, {}, 0, 0}, 1e4);
    add(false, {kind::outside, {}, 0, 0}, surplus);
    const auto cost = [&](const end& a, const end& b) {
        if (a.is == kind::outside || b.is == kind::outside) {
            return std::min(a.is, b.is) < kind::pit ? penalty : 0;
        }
        const double haul =
            made.options.price * std::hypot(a.place.x - b.place.x, a.place.y - b.place.y);
        const bool allowed = b.is == kind::pit || (a.is != kind::unfit && a.stage >= b.stage);
        return allowed ? haul + a.price + b.price : ew::forbidden;
    };
    for (const end& a : from) {
        for (const end& b : to) {
            table.costs.push_back(cost(a, b));
        }
    }
    return table;
}

double penalised(const ew::haul_plan& plan, double penalty) {
    return plan.cost + penalty * (plan.imported + plan.exported);
}

/// Each place's cut and fill are accounted for, by routes that keep the rules.
void check_books(const site& made, const ew::haul_plan& plan) {
    std::vector<ew::haul_place> left = made.places;
    double charges = 0;
    for (const ew::haul_route& route : plan.routes) {
        const bool from_cell = route.from.kind == ew::place_kind::cell;
        if (from_cell) {
            left[route.from.index].cut -= route.volume;
        }
        if (route.to.kind == ew::place_kind::cell) {
            left[route.to.index].fill -= route.volume * made.options.loosening;
            CHECK(!route.unfit);
            CHECK((!from_cell || left[route.from.index].stage >= left[route.to.index].stage));
        }
    }
    for (const auto& [index, volume] : plan.exports) {
        left[index].cut -= volume;
    }
    for (const auto& [index, volume] : plan.imports) {
        left[index].fill -= volume * made.options.loosening;
    }
    for (const ew::haul_place& place : left) {
        CHECK(std::abs(place.cut) + std::abs(place.fill) < 1e-9);
    }
    for (const auto* uses : {&plan.borrow_pits, &plan.spoil_tips}) {
        for (const ew::pit_use& use : *uses) {
            charges += use.cost;
        }
    }
    CHECK(plan.cost == relative(made.options.price * plan.work + charges));
}

TEST_CASE("fill is converted to bank volume, and soil moved within a place is counted") {
    const std::vector<ew::haul_place> places{
        {.cut = 100, .fill = 44, .cut_centre = {0, 0, 0}, .fill_centre = {3, 4, 0}},
        fill_at(50, 66)};
    const ew::haul_plan plan = ew::plan_haul(places, {.loosening = 1.1});
    REQUIRE(plan.routes.size() == 2);
    CHECK(plan.routes[0].to.index == 0);
    CHECK(plan.routes[0].to.place == ew::point3{3, 4, 0});
    CHECK(plan.work == relative(40 * 5 + 60 * 50));
    CHECK(plan.mean_distance == relative(32));
    CHECK(plan.warnings.empty());
    CHECK(ew::plan_haul(places, ew::haul_cost::along_axes{}, {.loosening = 1.1}).work ==
          relative(40 * 7 + 60 * 50));
}

TEST_CASE("an imbalance is reported where it is dearest to haul, and is never scaled away") {
    const ew::haul_plan surplus =
        ew::plan_haul(std::vector{cut_at(0, 30), cut_at(90, 30), fill_at(100, 40)});
    CHECK(surplus.exported == 20);
    CHECK(surplus.work == 30 * 10 + 10 * 100);
    REQUIRE(surplus.exports.size() == 1);
    CHECK(surplus.exports[0].index == 0);
    CHECK(surplus.warnings.at(0).message == mentions{"exported"});

    const ew::haul_plan lack = ew::plan_haul(std::vector{fill_at(0, 30)});
    CHECK(lack.imported == 30);
    CHECK(lack.mean_distance == 0);
    CHECK(lack.warnings.at(0).message == mentions{"imported"});
}

TEST_CASE("borrow and spoil replace a haul that costs more, up to their capacity") {
    const std::vector places{cut_at(0, 100), fill_at(1000, 100)};
    ew::haul_options options{.price = 0.01,
                             .borrow_pits = {{"quarry", {1100, 0, 0}, 70, 3}},
                             .spoil_tips = {{.name = "gully", .place = {-100, 0, 0}, .price = 2}}};
    const ew::haul_plan plan = ew::plan_haul(places, options);
    CHECK(plan.cost == relative(70 * (1 + 3 + 1 + 2) + 30 * 10));
    CHECK(plan.lower_bound == relative(plan.cost));
    CHECK(plan.borrow_pits[0].name == "quarry");
    CHECK(plan.borrow_pits[0].volume == 70);
    CHECK(plan.spoil_tips[0].cost == 140);

    options.borrow_pits[0].price = 7;
    CHECK(ew::plan_haul(places, options).borrow_pits[0].volume == 0);
}

TEST_CASE("unfit soil goes to spoil, even past a fill that needs soil") {
    std::vector places{cut_at(0, 100), fill_at(10, 100)};
    places[0].unfit = 25;
    const ew::haul_plan plan = ew::plan_haul(places, {.spoil_tips = {{.place = {500, 0, 0}}}});
    CHECK(plan.spoil_tips[0].volume == 25);
    CHECK(plan.imported == 25);
    CHECK(plan.work == 25 * 500 + 75 * 10);
    CHECK(ew::plan_haul(places).exported == 25);
}

TEST_CASE("an earlier stage may borrow from a later one, but not the reverse") {
    CHECK(ew::plan_haul(std::vector{cut_at(0, 10, 2), fill_at(5, 10, 1)}).work == 50);
    const ew::haul_plan plan = ew::plan_haul(std::vector{cut_at(0, 10, 1), fill_at(5, 10, 2)});
    CHECK(plan.routes.empty());
    CHECK(plan.imported == 10);
    CHECK(plan.exported == 10);
}

TEST_CASE("random sites with stages, unfit soil, pits and tips match shortest paths") {
    for (std::uint64_t seed = 0; seed < 66; ++seed) {
        CAPTURE(seed);
        const site made = random_site(seed, seed < 60 ? 8 : 50);
        const ew::haul_plan plan = ew::plan_haul(made.places, made.options);
        CHECK(penalised(plan, 100) ==
              relative(support::shortest_path_transport(table_of(made, 100)).cost));
        CHECK(plan.gap < 1e-10);
        check_books(made, plan);
    }
}

TEST_CASE("a site planned to a gap, or cancelled, keeps its books and a true bound") {
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        CAPTURE(seed);
        site made = random_site(seed, 160);
        const ew::haul_plan best = ew::plan_haul(made.places, made.options);
        made.options.gap = 0.2;
        if (seed >= 6) {
            made.options.run.on_progress = [](const ew::progress&) { return false; };
        }
        const ew::haul_plan plan = ew::plan_haul(made.places, made.options);
        CHECK(plan.imported + plan.exported == within(best.imported + best.exported, 1e-9));
        CHECK(plan.lower_bound <= best.cost * (1 + 1e-12));
        CHECK((seed >= 6 || plan.gap <= 0.2));
        check_books(made, plan);
    }
}

TEST_CASE("marginal costs bound the cost of any other volumes from below") {
    for (std::uint64_t seed = 0; seed < 48; ++seed) {
        CAPTURE(seed);
        site made = random_site(seed, seed < 40 ? 6 : 90);
        made.options.gap = seed % 4 == 0 ? 0.1 : 0;
        const ew::haul_plan plan = ew::plan_haul(made.places, made.options);
        support::dice dice(seed);
        for (const double step : {0.01, 1.0}) {
            std::vector<ew::haul_place> other = made.places;
            draw_volumes(other, dice, true);
            double bound = penalised(plan, plan.imbalance_price) - (plan.cost - plan.lower_bound);
            for (std::size_t i = 0; i < other.size(); ++i) {
                const ew::haul_place& was = made.places[i];
                const double cut = step * (other[i].cut - was.cut);
                const double fill = step * (other[i].fill - was.fill);
                const double unfit = step * (other[i].unfit - was.unfit);
                other[i].cut = was.cut + cut;
                other[i].fill = was.fill + fill;
                other[i].unfit = was.unfit + unfit;
                const ew::marginal_cost& rate = plan.marginals[i];
                bound += rate.cut * (cut - unfit) + rate.fill * fill + rate.unfit * unfit;
            }
            CHECK(penalised(ew::plan_haul(other, made.options), plan.imbalance_price) >=
                  bound - 1e-8);
        }
    }
}

TEST_CASE("the marginal cost at an empty place is that of its best partner") {
    const std::vector places{cut_at(0, 100), fill_at(100, 60), cut_at(130, 0)};
    const ew::haul_plan plan =
        ew::plan_haul(places, {.loosening = 1.2,
                               .price = 0.1,
                               .spoil_tips = {{.place = {-20, 0, 0}, .price = 1}},
                               .marginals = true});
    CHECK(plan.marginals[0].cut == relative(2 + 1));
    CHECK(plan.marginals[1].fill == relative((10 - 3) / 1.2));
    CHECK(plan.marginals[2].fill == relative((13 - 3) / 1.2));
    // Cut and fill added together at one spot cost nothing, which the two rates must not exceed.
    CHECK(plan.marginals[2].cut == relative(-(13 - 3)));
    CHECK(plan.marginals[2].unfit == relative(15 + 1));
}

TEST_CASE("a tilted plane levelled is hauled between the centres of gravity of its wedges") {
    const ew::grid ground(std::vector<double>{1, -1, 1, -1},
                          {.columns = 2, .rows = 2, .spacing = {120, 80}});
    const ew::haul_plan plan = ew::plan_haul(ew::make_cartogram(ground, ew::level{0}, {.cell = 8}));
    CHECK(plan.volume == relative(0.5 * 60 * 80));
    CHECK(plan.mean_distance == relative(80));
    CHECK(plan.imported + plan.exported == 0);
}

TEST_CASE("all of the cut on Mulin's site is hauled or exported") {
    const ew::cartogram cells =
        ew::make_cartogram(support::mulin_site(), ew::level{0}, {.cell = 100});
    const ew::haul_plan plan = ew::plan_haul(cells);
    CHECK(plan.volume + plan.exported == relative(cells.total.cut));
    CHECK(plan.volume + plan.imported == relative(cells.total.fill));
    const site made{ew::haul_places(cells), {}};
    CHECK(plan.gap < 1e-12);
    check_books(made, plan);
}

TEST_CASE("a faulty site is named") {
    const auto refusal = [](const ew::haul_place& place, const ew::haul_options& options = {}) {
        return message_of([&] { return ew::plan_haul(std::vector{cut_at(0, 1), place}, options); });
    };
    CHECK(refusal({.cut = -1}) == mentions{"the cut of place 1"});
    CHECK(refusal({.cut = 1, .unfit = 2}) == mentions{"2 of unfit soil in a cut of 1"});
    CHECK(refusal(fill_at(std::numeric_limits<double>::quiet_NaN(), 1)) == mentions{"place 1"});
    CHECK(refusal({}, {.loosening = 0}) == mentions{"loosening"});
    CHECK(refusal({}, {.price = 0}) == mentions{"price of haul"});
    CHECK(refusal({}, {.borrow_pits = {{.name = "east", .capacity = -1}}}) ==
          mentions{"capacity of borrow pit 'east'"});
    CHECK(refusal({}, {.spoil_tips = {{.price = -1}}}) == mentions{"price of spoil tip 0"});
}

}  // namespace plan_haul_test
