#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/core/point.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace earthwork {

/// What stands at one end of a route.
enum class place_kind { cell, borrow_pit, spoil_tip };

/// One end of a route.
struct route_end {
    place_kind kind = place_kind::cell;
    std::size_t index = 0;  ///< Among the cells or places, the pits, or the tips.
    point3 place{};         ///< For a cell, the centre of gravity of its cut or its fill.
};

/// Soil carried from one place to another. Both ends may be in one cell.
struct haul_route {
    route_end from{};
    route_end to{};
    double volume = 0;    ///< In the bank.
    double distance = 0;  ///< As the cost policy measures it.
    bool unfit = false;   ///< The soil is unfit for fill.
};

/// How much one borrow pit gave, or one spoil tip took.
struct pit_use {
    std::string name{};
    point3 place{};
    double volume = 0;  ///< In the bank.
    double cost = 0;    ///< Volume times its price, without the haul.
};

/// Bank volume at one cell that no route serves.
struct haul_remainder {
    std::size_t index = 0;  ///< Among the cells or places.
    double volume = 0;
};

/// What one more unit of volume at a place adds to the cost of the plan.
struct marginal_cost {
    double cut = 0;    ///< Per bank volume of cut that is fit for fill.
    double fill = 0;   ///< Per volume of fill as placed.
    double unfit = 0;  ///< Per bank volume of cut that is not.
};

/// The cheapest way to move a site's soil, from `plan_haul`. Volumes are in the bank.
struct haul_plan {
    std::vector<haul_route> routes{};
    double volume = 0;         ///< Of all the routes.
    double work = 0;           ///< Volume times distance, over all the routes.
    double mean_distance = 0;  ///< Work over volume, or 0 if nothing moves.

    double cost = 0;         ///< The work at its price, and what the pits and tips charge.
    double lower_bound = 0;  ///< No plan that imports and exports as little costs less.
    double gap = 0;          ///< (cost - lower_bound) / cost: proven, and never negative.

    std::vector<pit_use> borrow_pits{};  ///< In the order of the options.
    std::vector<pit_use> spoil_tips{};   ///< In the order of the options.

    double imported = 0;  ///< Fill that neither cut nor a pit can supply. It is not priced.
    double exported = 0;  ///< Cut that neither fill nor a tip can take. It is not priced.
    std::vector<haul_remainder> imports{};  ///< Where the imported soil goes.
    std::vector<haul_remainder> exports{};  ///< Where the exported soil is dug.

    /// One for each place, empty ones too, if `haul_options::marginals` asks. They are a
    /// subgradient. With f = cost + imbalance_price * (imported + exported), any other volumes at
    /// these places have an f of at least this f, less (cost - lower_bound), plus the sum of
    /// marginal cost times change of volume.
    std::vector<marginal_cost> marginals{};
    /// What `marginals` charge for a unit of import or export: enough to make it the last resort.
    double imbalance_price = 0;

    std::vector<warning> warnings{};

    /// For each route, where it turns between its ends, if the cost policy tells its ways. Empty
    /// if every route is straight.
    std::vector<polyline> turns{};

    /// The line that a route follows in plan, its ends included.
    [[nodiscard]] polyline way(std::size_t route) const {
        polyline line = turns.size() == routes.size() ? turns[route] : polyline{};
        line.insert(line.begin(), to_point2(routes[route].from.place));
        line.push_back(to_point2(routes[route].to.place));
        return line;
    }
};

}  // namespace earthwork
