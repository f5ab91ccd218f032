#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/core/execution.hpp>
#include <earthwork/core/point.hpp>
#include <earthwork/haul/cost_policy.hpp>

#include <cstddef>
#include <vector>

namespace earthwork {

/// A transportation problem with every cost written out.
struct transport_table {
    std::vector<double> supply{};  ///< Of each source.
    std::vector<double> demand{};  ///< Of each sink.
    std::vector<double> costs{};   ///< Per unit, or `forbidden`: a row for each source.

    [[nodiscard]] double cost(std::size_t source, std::size_t sink) const {
        return costs[source * demand.size() + sink];
    }
};

/// A source or a sink on the ground.
struct transport_point {
    point3 place{};
    double volume = 0;
};

/// A transportation problem whose costs follow from its places, by a `cost_policy`.
struct transport_points {
    std::vector<transport_point> sources{};
    std::vector<transport_point> sinks{};
};

struct transport_options {
    double gap = 0;   ///< Stop at this proven relative gap. 0 asks for the optimum.
    execution run{};  ///< Cancelling returns a feasible plan with its true gap.
};

struct transport_route {
    std::size_t source = 0;
    std::size_t sink = 0;
    double volume = 0;
    double unit_cost = 0;

    friend bool operator==(const transport_route&, const transport_route&) = default;
};

/// A plan that moves as much as can be moved, and the proof of how good it is.
struct transport_plan {
    std::vector<transport_route> routes{};  ///< By source, then sink. Fewer than those together.
    double cost = 0;                        ///< Volume times unit cost, over all the routes.
    double lower_bound = 0;                 ///< No plan that moves as much costs less.
    double gap = 0;                         ///< (cost - lower_bound) / |cost|. Never negative.
    double unsent = 0;                      ///< Supply that stays where it is.
    double unmet = 0;                       ///< Demand that gets nothing.

    /// A source's potential and a sink's add up to at most the cost between them, and to exactly
    /// that on the routes of an optimal plan.
    std::vector<double> source_potentials{};
    std::vector<double> sink_potentials{};
};

namespace detail {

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

}  // namespace detail
}  // namespace earthwork
