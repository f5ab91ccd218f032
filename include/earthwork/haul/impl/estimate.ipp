#pragma once

#include <earthwork/core/detail/messages/habits.hpp>
#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/core/detail/runtime/function_ref.hpp>
#include <earthwork/haul/detail/places/haul_rates.hpp>
#include <earthwork/haul/estimate.hpp>

#include <algorithm>

namespace earthwork {
namespace detail {

[[nodiscard]] inline std::vector<band_total> totals_by_band(const haul_plan& plan,
                                                            const std::vector<haul_band>& bands,
                                                            const haul_rates& rates) {
    std::vector<band_total> totals;
    for (std::size_t i = 0; i < bands.size(); ++i) {
        const haul_band& band = bands[i];
        require_not_negative(band.price, text("the price of band ", i));
        require_not_negative(band.price_per_distance, text("the price per distance of band ", i));
        require_not_negative(band.price_per_weight, text("the price per weight of band ", i));
        require_not_negative(band.price_per_weight_distance,
                             text("the price per weight and distance of band ", i));
        if (!(band.up_to >= 0) || (i > 0 && band.up_to <= bands[i - 1].up_to)) {
            throw invalid_input(
                text("haul bands must rise in distance, but band ", i, " goes up to ", band.up_to),
                {.elements = {i}});
        }
        totals.push_back({.band = band});
    }
    for (std::size_t i = 0; i < plan.routes.size(); ++i) {
        const haul_route& route = plan.routes[i];
        const std::size_t band = band_index(bands, route.distance);
        if (band == bands.size()) {
            throw_hinted(hinted("no haul band reaches route ", i, ", of length ",
                                quoted_length(route.distance)),
                         {{i}, to_point2(route.from.place)});
        }
        band_total& sum = totals[band];
        ++sum.routes;
        sum.volume += route.volume;
        sum.work += route.volume * route.distance;
        sum.cost += rates.cost(i);
    }
    return totals;
}

inline void bill(cost_estimate& estimate, work_kind kind, const std::string& name, double quantity,
                 double price) {
    require_not_negative(quantity, text("the quantity of \"", name, '"'));
    require_not_negative(price, text("the price of \"", name, '"'));
    if (quantity > 0) {
        estimate.items.push_back({kind, name, quantity, price, quantity * price});
        estimate.direct += estimate.items.back().cost;
    }
}

/// A line for each band and each kind of soil.
inline void bill_haul_by_layer(cost_estimate& estimate, const haul_plan& plan,
                               const std::vector<haul_band>& bands,
                               const std::vector<layer_cut>& layers, const haul_rates& rates) {
    const std::size_t kinds = layers.size() + 1;
    std::vector<band_total> sums(bands.size() * kinds);
    for (std::size_t i = 0; i < plan.routes.size(); ++i) {
        const std::size_t band = band_index(bands, plan.routes[i].distance);
        rates.for_each_load(i, [&](std::size_t kind, double volume, double cost) {
            sums[band * kinds + kind].volume += volume;
            sums[band * kinds + kind].cost += cost;
        });
    }
    for (std::size_t i = 0; i < sums.size(); ++i) {
        const std::string& machine = bands[i / kinds].machine;
        const std::string soil = i % kinds < layers.size() ? layers[i % kinds].name : "other soil";
        bill(estimate, work_kind::haul, machine.empty() ? soil : text(machine, ", ", soil),
             sums[i].volume, sums[i].volume > 0 ? sums[i].cost / sums[i].volume : 0);
    }
}

/// The price of a unit of volume. The density is asked for only if there is soil to weigh.
[[nodiscard]] inline std::optional<double> with_weight(std::optional<double> by_volume,
                                                       std::optional<double> by_weight,
                                                       double volume,
                                                       function_ref<double()> density) {
    require_not_negative(by_weight.value_or(0),
                         "the price per weight of imported or exported soil");
    return by_weight && volume > 0 ? by_volume.value_or(0) + *by_weight * density() : by_volume;
}

/// Bills the pits or the tips, and then what they could not cope with.
inline void bill_pits(cost_estimate& estimate, work_kind kind, const std::vector<pit_use>& pits,
                      double rest, std::optional<double> price) {
    const bool borrow = kind == work_kind::borrow;
    for (std::size_t i = 0; i < pits.size(); ++i) {
        const pit_use& pit = pits[i];
        bill(estimate, kind,
             pit.name.empty() ? text(borrow ? "borrow pit " : "spoil tip ", i) : pit.name,
             pit.volume, pit.volume > 0 ? pit.cost / pit.volume : 0);
    }
    const std::string name = borrow ? "imported soil" : "exported soil";
    bill(estimate, kind, name, rest, price.value_or(0));
    if (rest > 0 && !price) {
        estimate.warnings.push_back(hinted("the total leaves out a volume of ", quoted_volume(rest),
                                           " of ", name, ", which has no price")
                                        .as_warning());
    }
}

}  // namespace detail

EARTHWORK_INLINE cost_estimate make_estimate(const haul_plan& plan, const estimate_prices& prices,
                                             const estimate_quantities& quantities) {
    detail::require_not_negative(prices.overhead, "the overhead");
    detail::require_not_negative(prices.profit, "the profit");
    const detail::haul_rates rates(plan, prices, quantities);
    cost_estimate estimate{.bands = detail::totals_by_band(plan, prices.haul, rates)};
    detail::bill(estimate, work_kind::topsoil, "topsoil stripped",
                 quantities.topsoil.stripped.value, prices.topsoil_stripped);
    detail::bill(estimate, work_kind::topsoil, "topsoil replaced",
                 quantities.topsoil.replaced.value, prices.topsoil_replaced);
    for (const layer_cut& layer : quantities.layers) {
        detail::bill(estimate, work_kind::excavation, layer.name, layer.cut, layer.price);
    }
    if (detail::hauls_by_layer(prices, quantities.layers)) {
        detail::bill_haul_by_layer(estimate, plan, prices.haul, quantities.layers, rates);
    } else {
        for (const band_total& sum : estimate.bands) {
            detail::bill(estimate, work_kind::haul, sum.band.machine, sum.volume,
                         sum.volume > 0 ? sum.cost / sum.volume : 0);
        }
    }
    detail::bill_pits(
        estimate, work_kind::borrow, plan.borrow_pits, plan.imported,
        detail::with_weight(prices.imported, prices.imported_per_weight, plan.imported,
                            [&] { return rates.density(rates.elsewhere()); }));
    detail::bill_pits(estimate, work_kind::spoil, plan.spoil_tips, plan.exported,
                      detail::with_weight(prices.exported, prices.exported_per_weight,
                                          plan.exported, [&] { return rates.exported_density(); }));
    detail::bill(estimate, work_kind::placing, "fill placed", quantities.fill.value,
                 prices.placing);
    detail::bill(estimate, work_kind::placing, "extra fill placed", quantities.extra_fill.value,
                 prices.placing);
    detail::bill(estimate, work_kind::finishing, "slopes finished", quantities.face_area,
                 prices.face_finishing);
    if (prices.wall) {
        detail::bill(estimate, work_kind::wall, "walls", quantities.wall_area, *prices.wall);
    }
    detail::doubt_share(estimate.warnings, prices.overhead, "overhead");
    detail::doubt_share(estimate.warnings, prices.profit, "profit");
    estimate.overhead = prices.overhead * estimate.direct;
    estimate.profit = prices.profit * (estimate.direct + estimate.overhead);
    estimate.total = estimate.direct + estimate.overhead + estimate.profit;
    return estimate;
}

}  // namespace earthwork
