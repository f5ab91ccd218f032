#include "support/public.hpp"

namespace haul_names_test {

using support::are;
using support::public_ramp;
using support::public_wedge;
using support::relative;

static_assert(ew::cost_policy<ew::haul_cost::along_axes> &&
              ew::bounded_cost_policy<ew::haul_cost::uphill>);

TEST_CASE("the names of the transportation solver") {
    const ew::transport_table table{.supply = {2}, .demand = {2, 1}, .costs = {5, ew::forbidden}};
    const ew::transport_plan plan =
        ew::solve_transport(table, ew::transport_options{.gap = 0, .run = {}});
    CHECK(plan.routes[0] ==
          ew::transport_route{.source = 0, .sink = 0, .volume = 2, .unit_cost = table.cost(0, 0)});
    are<double>(plan.cost, plan.lower_bound, plan.gap, plan.unsent, plan.unmet);
    are<std::vector<double>>(plan.source_potentials, plan.sink_potentials);
    const ew::transport_verdict verdict = ew::verify_transport(table, plan);
    CHECK((static_cast<bool>(verdict) && verdict.fault.empty()));
    are<double>(verdict.cost, verdict.lower_bound);

    const ew::transport_points points{.sources = {ew::transport_point{.place = {}, .volume = 1}},
                                      .sinks = {{{3, 4, 0}, 1}}};
    const ew::haul_cost::straight_line straight;
    CHECK(ew::solve_transport(points, straight, {}).cost == relative(straight({}, {3, 4, 0})));
    CHECK(ew::verify_transport(points, ew::solve_transport(points), straight).fault.empty());
    CHECK(ew::haul_cost::uphill(2).gradient({}, {1, 0, 1}).z == 2);
}

TEST_CASE("the names of a haul plan, its mean distance and its estimate") {
    const ew::cartogram cells = ew::make_cartogram(public_ramp(), ew::level{10}, {.cell = 10});
    std::vector<ew::haul_place> places = ew::haul_places(cells);
    places.push_back(
        {.cut = 0, .fill = 0, .cut_centre = {}, .fill_centre = {}, .unfit = 0, .stage = 0});
    const ew::haul_options options{
        .loosening = 1,
        .gap = 0,
        .price = 1,
        .borrow_pits = {ew::borrow_pit{.name = "pit", .place = {}, .capacity = 1, .price = 99}},
        .spoil_tips = {ew::spoil_tip{.name = "tip", .place = {}, .capacity = 1, .price = 99}},
        .marginals = true,
        .run = {}};
    const ew::haul_plan plan = ew::plan_haul(places, ew::haul_cost::straight_line{}, options);
    CHECK(plan.work == relative(40 * public_wedge));
    are<ew::haul_plan>(ew::plan_haul(places), ew::plan_haul(cells),
                       ew::plan_haul(cells, ew::haul_cost::straight_line{}));
    are<double>(plan.volume, plan.mean_distance, plan.cost, plan.lower_bound, plan.gap,
                plan.imported, plan.exported, plan.imbalance_price);
    are<std::vector<ew::haul_remainder>>(plan.imports, plan.exports,
                                         std::vector{ew::haul_remainder{.index = 0, .volume = 0}});
    const ew::haul_route& route = plan.routes.front();
    const ew::route_end& start = route.from;
    const ew::pit_use& pit = plan.borrow_pits.front();
    const ew::marginal_cost& marginal = plan.marginals[start.index];
    CHECK((start.kind == ew::place_kind::cell && !route.unfit &&
           pit.name != plan.spoil_tips[0].name));
    are<double>(route.to.place.x, route.volume, route.distance, pit.place.x, pit.volume, pit.cost,
                marginal.cut, marginal.fill, marginal.unfit);
    are<ew::place_kind>(ew::place_kind::borrow_pit, ew::place_kind::spoil_tip);

    const ew::mean_hauls means = ew::compare_mean_hauls(cells, plan);
    CHECK(means.static_moments == ew::mean_haul(cells, ew::mean_haul_method::static_moments));
    CHECK(means.kutinov == ew::mean_haul(cells, ew::mean_haul_method::kutinov));
    CHECK(means.mulin == ew::mean_haul(cells, ew::mean_haul_method::mulin));
    CHECK((means.plan == plan.mean_distance && means.warnings.empty() && plan.warnings.empty()));

    const ew::cost_estimate bill = ew::make_estimate(
        plan,
        ew::estimate_prices{
            .haul = {ew::haul_band{
                .machine = "dozer", .up_to = 99, .price = 2, .price_per_distance = 0}},
            .placing = 0,
            .imported = 0,
            .exported = 0,
            .topsoil_stripped = 0,
            .topsoil_replaced = 0,
            .face_finishing = 0,
            .overhead = 0,
            .profit = 0},
        ew::estimate_quantities{.layers = {}, .fill = {}, .topsoil = {}, .face_area = 0});
    const ew::estimate_item& item = bill.items.front();
    const ew::band_total& band = bill.bands.front();
    CHECK(bill.total == relative(2 * public_wedge));
    CHECK((item.name == band.band.machine && band.routes > 0 && bill.warnings.empty()));
    are<double>(item.quantity, item.price, item.cost, band.volume, band.work, band.cost,
                bill.direct, bill.overhead, bill.profit);
    using kind = ew::work_kind;
    are<kind>(item.kind, kind::topsoil, kind::excavation, kind::haul, kind::borrow, kind::spoil,
              kind::placing, kind::finishing);
}

TEST_CASE("the names of the mass curve") {
    const double limit = ew::limit_of_economic_haul(
        ew::overhaul_prices{.free_haul = 5, .overhaul = 1, .borrow = 50, .waste = 50});
    const ew::mass_curve mass = ew::make_mass_curve(
        {{0, 10, 5, 0}, {10, 20, 0, 5}},
        ew::mass_curve_options{.loosening = 1, .free_haul = 5, .haul_limit = limit});
    const ew::haul_loop& loop = mass.loops.front();
    const ew::balance_line& line = loop.line;
    CHECK(mass.work == relative(50));
    CHECK((loop.direction == ew::haul_direction::forward && !loop.free_haul_lines.empty()));
    are<double>(mass.points[0].height, mass.balance_points[0], mass.local_volume, mass.volume,
                mass.mean_distance, mass.overhaul_volume, mass.overhaul, mass.borrow, mass.waste,
                loop.volume, loop.work, loop.overhaul_volume, loop.overhaul, line.from, line.to,
                line.ordinate);
    are<std::vector<ew::unhauled_stretch>>(
        mass.borrow_stretches, mass.waste_stretches,
        std::vector{ew::unhauled_stretch{.from = 0, .to = 0, .volume = 0}});
    are<ew::haul_direction>(ew::haul_direction::backward);
}

}  // namespace haul_names_test
