#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/haul/detail/pricing/policy_calls.hpp>
#include <earthwork/haul/transport_plan.hpp>

#include <cmath>
#include <cstddef>
#include <string_view>

namespace earthwork::detail {

/// @param name What the message calls the volume's owner, before its index.
inline void require_volume(double volume, std::string_view name, std::size_t index) {
    if (!std::isfinite(volume) || volume < 0) {
        throw invalid_input(text(name, ' ', index, " must be zero or more, not ", volume),
                            {.elements = {index}});
    }
}

inline void require_place(const point3& place, std::string_view name, std::size_t index) {
    if (!is_finite(place)) {
        throw invalid_input(text(name, ' ', index, " has a coordinate that is not a finite number"),
                            {.elements = {index}});
    }
}

inline void check(const transport_table& table) {
    const std::size_t sinks = table.demand.size();
    if (table.costs.size() != table.supply.size() * sinks) {
        throw invalid_input(text(table.supply.size(), " sources and ", sinks, " sinks need ",
                                 table.supply.size() * sinks, " costs, not ", table.costs.size()));
    }
    for (std::size_t i = 0; i < table.supply.size(); ++i) {
        require_volume(table.supply[i], "the supply of source", i);
    }
    for (std::size_t j = 0; j < sinks; ++j) {
        require_volume(table.demand[j], "the demand of sink", j);
    }
    for (std::size_t k = 0; k < table.costs.size(); ++k) {
        if (!is_usable_cost(table.costs[k])) {
            throw invalid_input(
                text("the cost from source ", k / sinks, " to sink ", k % sinks,
                     " must be forbidden or a number up to 1e100, not ", table.costs[k]),
                {.elements = {k / sinks, k % sinks}});
        }
    }
}

inline void check(const transport_points& points) {
    for (std::size_t i = 0; i < points.sources.size(); ++i) {
        require_volume(points.sources[i].volume, "the supply of source", i);
        require_place(points.sources[i].place, "source", i);
    }
    for (std::size_t j = 0; j < points.sinks.size(); ++j) {
        require_volume(points.sinks[j].volume, "the demand of sink", j);
        require_place(points.sinks[j].place, "sink", j);
    }
}

}  // namespace earthwork::detail
