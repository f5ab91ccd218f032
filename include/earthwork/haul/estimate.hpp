#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/haul/estimate_prices.hpp>
#include <earthwork/haul/haul_plan.hpp>
#include <earthwork/volume/balance_sheet.hpp>
#include <earthwork/volume/layer_cut.hpp>
#include <earthwork/volume/soil.hpp>

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace earthwork {

/// The parts of a bill, in their order.
enum class work_kind : std::uint8_t {
    topsoil,
    excavation,
    haul,
    borrow,
    spoil,
    placing,
    finishing,
    wall
};

/// A line of the bill.
struct estimate_item {
    work_kind kind = work_kind::haul;
    std::string name{};
    double quantity = 0;  ///< Bank volume; compacted for placing; area for finishing, walls.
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

/// Sums the routes by distance, prices each band for its machine, adds the other work, and then
/// overhead and profit (Mulin 1974, tables 22, 24 and 25). Where the layers differ in what they
/// cost to carry, each band has a line for each layer.
/// @throws invalid_input for a price or quantity below zero, a price by weight without a density,
/// or a route that no band reaches.
[[nodiscard]] EARTHWORK_INLINE cost_estimate
make_estimate(const haul_plan& plan, const estimate_prices& prices,
              const estimate_quantities& quantities = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/haul/impl/estimate.ipp>
#endif
