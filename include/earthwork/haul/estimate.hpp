#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/haul/haul_plan.hpp>
#include <earthwork/volume/balance_sheet.hpp>
#include <earthwork/volume/layer_cut.hpp>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace earthwork {

/// The machine for routes longer than the band before allows, and its prices per bank volume.
struct haul_band {
    std::string machine{};
    double up_to = std::numeric_limits<double>::infinity();  ///< This distance included.
    double price = 0;
    double price_per_distance = 0;  ///< On top of `price`, over the whole route.
};

/// Prices for one unit of volume or area, all in one currency. Digging is priced by its layers, and
/// pits and tips by the plan.
struct estimate_prices {
    std::vector<haul_band> haul{};     ///< By rising distance.
    double placing = 0;                ///< Per compacted volume.
    std::optional<double> imported{};  ///< Per bank volume, delivered.
    std::optional<double> exported{};  ///< Per bank volume, taken away.
    double topsoil_stripped = 0;
    double topsoil_replaced = 0;
    double face_finishing = 0;  ///< Per area of side slope.
    double overhead = 0;        ///< A share of the direct cost: 0.18 for 18%.
    double profit = 0;          ///< A share of the direct cost with its overhead.
};

/// The work that a haul plan does not hold.
struct estimate_quantities {
    std::vector<layer_cut> layers{};  ///< From `cut_by_layer`, or one for all the cut.
    compacted_volume fill{};
    topsoil_account topsoil{};
    double face_area = 0;
};

enum class work_kind : std::uint8_t {
    topsoil,
    excavation,
    haul,
    borrow,
    spoil,
    placing,
    finishing
};

/// A line of the bill.
struct estimate_item {
    work_kind kind = work_kind::haul;
    std::string name{};
    double quantity = 0;  ///< Bank volume; compacted for placing, and an area for finishing.
    double price = 0;     ///< Cost over quantity.
    double cost = 0;
};

/// The routes in one band of distance.
struct band_total {
    haul_band band{};
    std::size_t routes = 0;
    double volume = 0;
    double work = 0;
    double cost = 0;
};

/// What a site's earthwork costs. Nothing is rounded.
struct cost_estimate {
    std::vector<estimate_item> items{};  ///< In order of kind, without those of no quantity.
    std::vector<band_total> bands{};     ///< One for each band given.
    double direct = 0;                   ///< The sum of the items.
    double overhead = 0;
    double profit = 0;
    double total = 0;
    std::vector<warning> warnings{};
};

namespace detail {

/// The band that holds a distance, or the number of bands if none does.
[[nodiscard]] inline std::size_t band_index(const std::vector<haul_band>& bands, double distance) {
    // Cells a whole band apart must not change machines by the rounding of their centres.
    const auto band = std::ranges::lower_bound(bands, distance * (1 - 1e-9), {}, &haul_band::up_to);
    return static_cast<std::size_t>(band - bands.begin());
}

[[nodiscard]] inline std::vector<band_total> totals_by_band(const haul_plan& plan,
                                                            const std::vector<haul_band>& bands) {
    std::vector<band_total> totals;
    for (std::size_t i = 0; i < bands.size(); ++i) {
        const haul_band& band = bands[i];
        require_not_negative(band.price, text("the price of band ", i));
        require_not_negative(band.price_per_distance, text("the price per distance of band ", i));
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
            throw invalid_input(
                text("no haul band reaches route ", i, ", of length ", about{route.distance}),
                {{i}, to_point2(route.from.place)});
        }
        band_total& sum = totals[band];
        ++sum.routes;
        sum.volume += route.volume;
        sum.work += route.volume * route.distance;
        sum.cost += route.volume * (sum.band.price + sum.band.price_per_distance * route.distance);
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
        estimate.warnings.push_back({text("the total leaves out a volume of ", about{rest}, " of ",
                                          name, ", which has no price")});
    }
}

}  // namespace detail

/// Sums the routes by distance, prices each band for its machine, adds the other work, and then
/// overhead and profit (Mulin 1974, tables 22, 24 and 25).
/// @throws invalid_input for a price or quantity below zero, or a route that no band reaches.
[[nodiscard]] inline cost_estimate make_estimate(const haul_plan& plan,
                                                 const estimate_prices& prices,
                                                 const estimate_quantities& quantities = {}) {
    detail::require_not_negative(prices.overhead, "the overhead");
    detail::require_not_negative(prices.profit, "the profit");
    cost_estimate estimate{.bands = detail::totals_by_band(plan, prices.haul)};
    detail::bill(estimate, work_kind::topsoil, "topsoil stripped",
                 quantities.topsoil.stripped.value, prices.topsoil_stripped);
    detail::bill(estimate, work_kind::topsoil, "topsoil replaced",
                 quantities.topsoil.replaced.value, prices.topsoil_replaced);
    for (const layer_cut& layer : quantities.layers) {
        detail::bill(estimate, work_kind::excavation, layer.name, layer.cut, layer.price);
    }
    for (const band_total& sum : estimate.bands) {
        detail::bill(estimate, work_kind::haul, sum.band.machine, sum.volume,
                     sum.volume > 0 ? sum.cost / sum.volume : 0);
    }
    detail::bill_pits(estimate, work_kind::borrow, plan.borrow_pits, plan.imported,
                      prices.imported);
    detail::bill_pits(estimate, work_kind::spoil, plan.spoil_tips, plan.exported, prices.exported);
    detail::bill(estimate, work_kind::placing, "fill placed", quantities.fill.value,
                 prices.placing);
    detail::bill(estimate, work_kind::finishing, "slopes finished", quantities.face_area,
                 prices.face_finishing);
    estimate.overhead = prices.overhead * estimate.direct;
    estimate.profit = prices.profit * (estimate.direct + estimate.overhead);
    estimate.total = estimate.direct + estimate.overhead + estimate.profit;
    return estimate;
}

}  // namespace earthwork
