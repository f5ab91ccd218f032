#pragma once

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

/// For `solve_transport`.
struct transport_options {
    double gap = 0;   ///< Stop at this proven relative gap. 0 asks for the optimum.
    execution run{};  ///< Cancelling returns a feasible plan with its true gap.
};

/// What one source sends to one sink. Both are given by their positions in the problem.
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

}  // namespace earthwork
